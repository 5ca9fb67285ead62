/** Tells whether a file that an export would replace is of the export's own kind. */
import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { extname } from "node:path";

/** The kinds of file that exports make, each with its endings and the bytes that it starts with. */
const FILE_KINDS = {
  package: { name: "a package for an LMS", endings: [".zip", ".imscc"], start: "PK" },
  archive: { name: "a .tar.gz archive", endings: [".gz", ".tgz"], start: "\x1f\x8b" },
  pdf: { name: "a PDF", endings: [".pdf"], start: "%PDF-" },
};

export type FileKind = keyof typeof FILE_KINDS;

/** A zip ends with the names of its files. This holds those of the most files that a package may have. */
const ZIP_INDEX_BYTES = 16e6;

/** Why an existing file must not be replaced by one of this kind, if it must not. */
export function whyAnotherKind(file: string, kind: FileKind): string | undefined {
  const start = readPart(file, "start", 8).toString("latin1");
  if (start === "") return undefined;
  const found = Object.values(FILE_KINDS).find((each) => start.startsWith(each.start));
  const wanted = FILE_KINDS[kind];
  // A file with no mark, but with a fitting name, is taken for a damaged export.
  const fits = found ? found === wanted : wanted.endings.includes(extname(file).toLowerCase());
  // A Word document is a zip too.
  const isOtherZip =
    found === FILE_KINDS.package && !readPart(file, "end", ZIP_INDEX_BYTES).includes("imsmanifest.xml");
  return fits && !isOtherZip ? undefined : `already exists, and is not ${wanted.name}`;
}

function readPart(file: string, from: "start" | "end", most: number): Buffer {
  const descriptor = openSync(file, "r");
  try {
    const { size } = fstatSync(descriptor);
    const bytes = Buffer.alloc(Math.min(size, most));
    readSync(descriptor, bytes, 0, bytes.length, from === "start" ? 0 : size - bytes.length);
    return bytes;
  } finally {
    closeSync(descriptor);
  }
}
