/** Serves the page that is printed, with the course's files, to this computer alone. The viewer can't run from a file. */

import { once } from "node:events";
import { createReadStream } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname } from "node:path";
import { percentDecoded } from "../../percent-decoded.ts";
import type { SiteFile } from "../../site/files.ts";

/** A browser works out the other types from their content. */
const TYPES: Record<string, string> = {
  "": "text/html; charset=utf-8",
  ".css": "text/css",
  ".js": "text/javascript",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

export interface Server {
  url: string;
  close(): void;
}

/** The page has the empty URL. */
export async function serveFiles(files: SiteFile[]): Promise<Server> {
  const byPath = new Map(files.map((file) => [`/${file.url}`, file]));
  const server = createServer((request, response) => {
    const file = byPath.get(percentDecoded((request.url ?? "").replace(/\?.*/, "")));
    if (!file) return void response.writeHead(404).end();
    const type = TYPES[extname(file.url).toLowerCase()];
    if (type) response.setHeader("content-type", type);
    if ("content" in file) return void response.end(file.content);
    createReadStream(file.from)
      .on("error", () => response.destroy())
      .pipe(response);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    close: () => server.close().closeAllConnections(),
  };
}
