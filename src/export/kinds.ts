/** The kinds of export. Each loads its code only when it runs. */
import type { FileKind } from "./file-kinds.ts";
import type { Exporter } from "./job.ts";
import type { WorksheetOptions } from "./paper/worksheet.ts";

interface Kind {
  summary: string;
  /** A fitting name for its file. */
  example: string;
  file: FileKind;
  /** The options that it takes and others don't. */
  options: string[];
  /** What to say once the file is written. */
  advice?: string;
  load(): Promise<Exporter<WorksheetOptions>>;
}

export const EXPORT_KINDS = {
  scorm12: {
    summary: "a SCORM 1.2 package, which reports a grade to an LMS",
    example: "course.zip",
    file: "package",
    options: [],
    load: async () => (await import("./lms/scorm.ts")).scormExporter("1.2"),
  },
  scorm2004: {
    summary: "the same in SCORM 2004",
    example: "course.zip",
    file: "package",
    options: [],
    load: async () => (await import("./lms/scorm.ts")).scormExporter("2004"),
  },
  imscc: {
    summary: "a Common Cartridge, which gives an LMS the pages and their outline",
    example: "course.imscc",
    file: "package",
    options: [],
    advice: "Its activities don't run in Moodle or Canvas. For those, export imscc-links or scorm12.",
    load: async () => (await import("./lms/cartridge.ts")).exportCartridge,
  },
  "imscc-links": {
    summary: "a Common Cartridge of links to the published site",
    example: "course.imscc",
    file: "package",
    options: [],
    load: async () => (await import("./lms/cartridge.ts")).exportLinks,
  },
  tar: {
    summary: "the site as a .tar.gz for a web server",
    example: "site.tar.gz",
    file: "archive",
    options: [],
    load: async () => (await import("./tar.ts")).exportTar,
  },
  pdf: {
    summary: "the course as a book",
    example: "book.pdf",
    file: "pdf",
    options: ["paper"],
    load: async () => (await import("./paper/book.ts")).exportBook,
  },
  worksheet: {
    summary: "the tasks with room to write, and an answer key",
    example: "quiz.pdf",
    file: "pdf",
    options: ["paper", "variants", "key"],
    load: async () => (await import("./paper/worksheet.ts")).exportWorksheet,
  },
} satisfies Record<string, Kind>;

export type ExportKind = keyof typeof EXPORT_KINDS;
