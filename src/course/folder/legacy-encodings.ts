import { createRequire } from "node:module";

// Few files need these tables, so they load on first use. Node 20's own decoder misreads Windows-1252.
const require = createRequire(import.meta.url);

export function decodeAs(bytes: Buffer, encoding: string): string {
  return (require("iconv-lite") as typeof import("iconv-lite")).decode(bytes, encoding);
}

export function guessLegacyText(bytes: Buffer): { text: string; encoding: string } {
  return { text: decodeAs(bytes, "Windows-1252"), encoding: "Windows-1252" };
}
