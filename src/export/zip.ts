/** Writes a zip file in pieces, since a course may hold videos. */
import { createReadStream, statSync } from "node:fs";
import { Zip, ZipDeflate } from "fflate";
import { diagnose, type Place } from "../diagnostics/diagnostic.ts";
import { ExportStopped, type Progress } from "./job.ts";

/** `from` is a file to copy. Text is made only when its turn comes. */
export type ZipEntry = { path: string; from: string } | { path: string; text(): string };

/** Past these a zip needs 64-bit fields, which fflate does not write and many an LMS does not read. */
const MOST_BYTES = 2 ** 32 - 2 ** 26;
const MOST_FILES = 2 ** 16 - 1;
const COMPRESSED = /\.(?:png|jpe?g|gif|webp|avif|woff2?|mp[34]|webm|ogg|zip|gz|pf_\w+)$/i;
/** In local time, which is what a zip holds. */
const DATE = new Date(2000, 0, 1);

export async function* zipOf(entries: ZipEntry[], place: Place, progress: Progress): AsyncGenerator<Uint8Array> {
  const copied = entries.reduce((sum, entry) => sum + ("from" in entry ? statSync(entry.from).size : 0), 0);
  if (copied > MOST_BYTES || entries.length > MOST_FILES) {
    const message = "The package would pass a zip file's limit of 4 GB or 65,535 files.";
    const hint = "Put videos and other large files on a web server and link to them, or export with --lesson.";
    throw new ExportStopped(diagnose("package-too-large", place, message, hint));
  }

  const pieces: Uint8Array[] = [];
  const zip = new Zip((error, piece) => {
    if (error) throw error;
    pieces.push(piece);
  });
  for (const [index, entry] of entries.entries()) {
    // Java, in which several LMSs are written, can't read a streamed entry unless it is deflated, if only at level 0.
    const file = new ZipDeflate(entry.path, { level: COMPRESSED.test(entry.path) ? 0 : 6 });
    file.mtime = DATE;
    zip.add(file);
    const content = "from" in entry ? createReadStream(entry.from) : [Buffer.from(entry.text())];
    for await (const piece of content) {
      file.push(piece);
      yield* pieces.splice(0);
    }
    file.push(new Uint8Array(), true);
    progress(index + 1, entries.length);
  }
  zip.end();
  yield* pieces;
}
