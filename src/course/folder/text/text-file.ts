import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { isAbsolute, relative, sep } from "node:path";
import { diagnose, type Place } from "../../../diagnostics/diagnostic.ts";
import { type DecodedText, decodeText } from "./decode.ts";

export const MAX_FILE_BYTES = 5_000_000;

/** Enough of a file that is too large to hold its front matter. */
const OPENING_BYTES = 64_000;

export interface TextFile extends DecodedText {
  /** `opening`: only its start, because it is too large. */
  extent: "whole" | "opening" | "nothing";
}

/** The name that diagnostics give a file: from the working directory, unless it lies far from there. */
export function displayName(absolute: string): string {
  const near = relative(process.cwd(), absolute) || ".";
  return (isAbsolute(near) || near.startsWith(`..${sep}..`) ? absolute : near).replaceAll(sep, "/");
}

/** Reads and decodes a file. A failure is reported at `askedAt`, or else at the file's own first line. */
export function readTextFile(absolute: string, askedAt?: Place): TextFile {
  const file = displayName(absolute);
  const place = askedAt ?? { file, line: 1 };
  try {
    const { bytes, size } = readBytes(absolute);
    const decoded = decodeText(bytes, file);
    if (size <= MAX_FILE_BYTES) {
      const failed = decoded.diagnostics.some(({ severity }) => severity === "error");
      return { ...decoded, extent: failed ? "nothing" : "whole" };
    }
    const message = `${file} is ${Math.ceil(size / 1e5) / 10} MB, and the limit is ${MAX_FILE_BYTES / 1e6} MB.`;
    const hint = "Split it, and keep images and data in files of their own.";
    return { text: decoded.text, extent: "opening", diagnostics: [diagnose("file-too-large", place, message, hint)] };
  } catch (error) {
    const message = `${file} can't be read (${reasonOf(error)}).`;
    const hint = "Check that it is a file, and that you have permission to read it.";
    return { text: "", extent: "nothing", diagnostics: [diagnose("file-unreadable", place, message, hint)] };
  }
}

/** A system error's words, without its code and path. */
export function reasonOf(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  return /^E[A-Z]+: ([^,]+)/.exec(message)?.[1] ?? message;
}

function readBytes(absolute: string): { bytes: Buffer; size: number } {
  const descriptor = openSync(absolute, "r");
  try {
    const { size } = fstatSync(descriptor);
    const bytes = Buffer.allocUnsafe(size > MAX_FILE_BYTES ? OPENING_BYTES : size);
    let filled = 0;
    for (let got = 1; got > 0 && filled < bytes.length; filled += got) {
      got = readSync(descriptor, bytes, filled, bytes.length - filled, filled);
    }
    return { bytes: bytes.subarray(0, filled), size };
  } finally {
    closeSync(descriptor);
  }
}
