import { isUtf8 } from "node:buffer";
import { type Diagnostic, diagnose } from "../../../diagnostics/diagnostic.ts";
import { decodeAs, guessLegacyText } from "./legacy-encodings.ts";

export interface DecodedText {
  text: string;
  diagnostics: Diagnostic[];
}

const BYTE_ORDER_MARKS: [encoding: string, mark: number[]][] = [
  ["utf-32le", [0xff, 0xfe, 0, 0]],
  ["utf-32be", [0, 0, 0xfe, 0xff]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
];

/** The text of a file in any common encoding. A guess at a legacy one comes with a warning. */
export function decodeText(bytes: Uint8Array, file: string): DecodedText {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const wide = wideEncodingOf(buffer);
  const unicode = wide ? decodeAs(buffer, wide) : isUtf8(buffer) ? buffer.toString() : undefined;
  if (isBinary(unicode ?? buffer.toString("latin1"))) {
    const hint = "Save it as plain text, in UTF-8. Renaming a Word or PDF file does not convert it.";
    return {
      text: "",
      diagnostics: [diagnose("file-unreadable", { file, line: 1 }, "This is not a text file.", hint)],
    };
  }
  if (unicode !== undefined) return { text: cleanText(unicode), diagnostics: [] };

  const guess = guessLegacyText(buffer);
  const text = cleanText(guess.text);
  const sample = /\S{0,20}[^\0-\x7f]\S{0,20}/u.exec(text);
  const line = text.slice(0, sample?.index).split("\n").length;
  const message = `This file is not in UTF-8. It was read as ${guess.encoding}, which gives "${sample?.[0]}".`;
  const hint = "Save it again with the encoding UTF-8, so that nothing has to be guessed.";
  return { text, diagnostics: [diagnose("encoding-guessed", { file, line }, message, hint)] };
}

/** Takes out what editors and systems add unseen: a byte-order mark, other line ends, and decomposed accents. */
export function cleanText(text: string): string {
  const lines = text.replace(/^\uFEFF+/, "").replace(/\r\r\n|\r\n?/g, "\n");
  const plain = lines.endsWith("\x1a") ? lines.slice(0, -1) : lines;
  if (plain.normalize() === plain) return plain;
  // Normalising everything would also swap the ohm sign and some Chinese characters for look-alikes.
  return plain.replace(/\P{M}\p{M}+|[\u1100-\u11ff]+/gu, (letter) => letter.normalize());
}

function wideEncodingOf(bytes: Buffer): string | undefined {
  const marked = BYTE_ORDER_MARKS.find(([, mark]) => mark.every((byte, index) => bytes[index] === byte));
  if (marked) return marked[0];
  if (bytes.length % 2 === 1 || !bytes.includes(0)) return undefined;

  // Without a mark, UTF-16 shows in its spaces and line ends, whose zero bytes all fall on one side.
  const sample = bytes.subarray(0, 4096);
  let [even, odd] = [0, 0];
  for (const [index, byte] of sample.entries()) {
    if (byte === 0 && index % 2 === 0) even++;
    else if (byte === 0) odd++;
  }
  if (Math.max(even, odd) < Math.max(2, sample.length / 50)) return undefined;
  if (odd > even * 2) return "utf-16le";
  return even > odd * 2 ? "utf-16be" : undefined;
}

function isBinary(text: string): boolean {
  const sample = text.slice(0, 4096);
  if (sample.startsWith("%PDF-") || sample.startsWith("PK\x03\x04") || sample.startsWith("{\\rtf1")) return true;
  const controls = sample.match(/[^\P{Cc}\s\x80-\x9f]/gu)?.length ?? 0;
  return controls > 4 && controls > sample.length / 25;
}
