import { createHash } from "node:crypto";

const LENGTH = 20;

/** A short, stable name for some values. Students' saved work is filed under these, so the result must never change. */
export function hashOf(...parts: unknown[]): string {
  return hashOfContent(JSON.stringify(parts));
}

/** The same for a file's content, whole or in pieces. Text is hashed as UTF-8. */
export function hashOfContent(content: string | Uint8Array | Iterable<Uint8Array>): string {
  const hash = createHash("sha256");
  const isWhole = typeof content === "string" || content instanceof Uint8Array;
  for (const piece of isWhole ? [content] : content) hash.update(piece);
  return hash.digest("hex").slice(0, LENGTH);
}
