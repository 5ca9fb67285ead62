/**
 * A short name for some text, the same in Node and in a browser. Saved records hold these, so the method (32-bit
 * FNV-1a over UTF-16 units) must never change.
 */
export function fingerprint(text: string): string {
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return (hash >>> 0).toString(36);
}
