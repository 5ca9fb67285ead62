import { readFile, stat } from "node:fs/promises";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join, normalize } from "node:path";

const TYPES: Record<string, string> = {
  ".css": "text/css",
  ".html": "text/html; charset=utf-8",
  ".jpg": "image/jpeg",
  ".js": "text/javascript",
  ".json": "application/json",
  ".mjs": "text/javascript",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".txt": "text/plain; charset=utf-8",
  ".wasm": "application/wasm",
  ".woff2": "font/woff2",
  ".xml": "application/xml",
};

export interface Site {
  /** The address of the folder, ending in a slash. */
  url: string;
  origin: string;
  /** The folder that is served. Change it to deploy another build. */
  dir: string;
  /** The decoded path of every request so far. */
  requests: string[];
  /** Sees each request first, and returns true if it has dealt with it. It may rewrite the `url`. */
  intercept?: (request: IncomingMessage, response: ServerResponse) => boolean;
  close(): Promise<void>;
}

export interface ServeOptions {
  /** The sub-folder that the site stands in. */
  base?: string;
  send?: (response: ServerResponse, body: Buffer, file: string) => void | Promise<void>;
}

/** Serves a folder on the loopback interface, as a plain static host would. */
export async function serveFolder(dir: string, options: ServeOptions = {}): Promise<Site> {
  const { base = "/math/calc-1/", send = (response, body) => void response.end(body) } = options;

  const server = createServer(async (request, response) => {
    const asked = () => new URL(request.url ?? "/", site.origin).pathname;
    site.requests.push(decodeURIComponent(asked()));
    if (site.intercept?.(request, response)) return;
    const pathname = asked();
    const path = decodeURIComponent(pathname);
    // Browsers ask the host's root for this whatever a page says.
    if (path === "/favicon.ico") return void response.writeHead(204).end();
    try {
      if (!path.startsWith(base)) throw new Error("Outside the site");
      const file = join(site.dir, normalize(path.slice(base.length - 1)), path.endsWith("/") ? "index.html" : "");
      if ((await stat(file)).isDirectory()) return void response.writeHead(301, { location: `${pathname}/` }).end();
      const body = await readFile(file);
      response.setHeader("content-type", TYPES[extname(file)] ?? "application/octet-stream");
      await send(response, body, file);
    } catch {
      response.writeHead(404, { "content-type": "text/plain" }).end("Not found");
    }
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));

  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const site: Site = {
    url: origin + base,
    origin,
    dir,
    requests: [],
    close() {
      server.closeAllConnections();
      return new Promise((resolve) => server.close(() => resolve()));
    },
  };
  return site;
}
