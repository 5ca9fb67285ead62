import { setTimeout as sleep } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { type Site, serveFolder } from "../../tests/support/server.ts";

const PACKET = 32_000;

export interface Network {
  site: Site;
  /** Sent so far, after compression. */
  bytes: number;
  /** Shared by all requests, a worker's too, which the browser's own throttling misses. */
  limit?: { megabits: number; latency: number };
}

/** A host like GitHub Pages: it compresses, and lets everything be cached for ten minutes. */
export async function serveCompressed(dir: string): Promise<Network> {
  const compressed = new Map<string, Buffer>();
  let lineFreeAt = 0;

  const site = await serveFolder(dir, {
    async send(response, body, file) {
      const packed = compressed.get(file) ?? gzipSync(body);
      compressed.set(file, packed);
      network.bytes += packed.length;
      response.writeHead(200, { "content-encoding": "gzip", "cache-control": "max-age=600" });
      const { limit } = network;
      if (!limit) return void response.end(packed);

      await sleep(limit.latency);
      for (let start = 0; start < packed.length; start += PACKET) {
        const packet = packed.subarray(start, start + PACKET);
        lineFreeAt = Math.max(lineFreeAt, performance.now()) + (packet.length * 8) / (limit.megabits * 1000);
        await sleep(lineFreeAt - performance.now());
        response.write(packet);
      }
      response.end();
    },
  });
  const network: Network = { site, bytes: 0 };
  return network;
}
