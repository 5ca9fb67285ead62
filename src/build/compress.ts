/** Typeset maths is most of a build's memory, and so repetitive that the fastest compression leaves a fifteenth. */
import { transcode } from "node:buffer";
import { brotliCompressSync, brotliDecompressSync, constants } from "node:zlib";

export interface Compressed {
  bytes: Uint8Array;
  /** Of the original, in bytes. */
  size: number;
}

const FASTEST = { params: { [constants.BROTLI_PARAM_QUALITY]: 0 } };

export function compress(bytes: Uint8Array): Compressed {
  return { bytes: brotliCompressSync(bytes, FASTEST), size: bytes.length };
}

export function decompress({ bytes, size }: Compressed): Buffer {
  return brotliDecompressSync(bytes, { chunkSize: size + constants.Z_MIN_CHUNK });
}

/** The same for UTF-8 text. Going through UTF-16 takes half the time of Node's own decoding. */
export function decompressText(compressed: Compressed): string {
  return transcode(decompress(compressed), "utf8", "utf16le").toString("utf16le");
}
