/** Tells what a file on the disk holds. */
import { closeSync, lstatSync, openSync, readSync, type Stats, statSync } from "node:fs";
import { hashOfContent } from "../hash.ts";

const piece = Buffer.allocUnsafeSlow(1 << 20);

/** What is at a path, without following a link. Nothing is there if a file stands where one of its folders would. */
export function entryAt(path: string): Stats | undefined {
  try {
    return lstatSync(path, { throwIfNoEntry: false });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOTDIR") return undefined;
    throw error;
  }
}

/** Changes whenever the file does, and costs no reading. */
export function stampOf(file: string): string {
  if (!entryAt(file)) return "absent";
  const { ino, size, ctimeMs } = statSync(file);
  return `${ino}:${size}:${ctimeMs}`;
}

/** The `hashOfContent` of a file. It is read in pieces, since it may be a video of gigabytes. */
export function hashOfFile(file: string): string {
  return hashOfContent(piecesOf(file));
}

/** Each piece overwrites the last. */
function* piecesOf(file: string): Generator<Uint8Array> {
  const descriptor = openSync(file, "r");
  try {
    for (let size = readSync(descriptor, piece); size > 0; size = readSync(descriptor, piece))
      yield piece.subarray(0, size);
  } finally {
    closeSync(descriptor);
  }
}
