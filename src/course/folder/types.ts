import type { Diagnostic, Place } from "../../diagnostics/diagnostic.ts";

/** `course.yml`, checked, with its defaults filled in. */
export interface CourseSettings {
  /** Names the course for saved work in an LMS. */
  id?: string;
  title?: string;
  description?: string;
  lang: string;
  /** The site's public address, ending in a slash. */
  url?: string;
  editUrl?: string;
  /** TeX macros by name, with the backslash: `{ "\\R": "\\mathbb{R}" }`. */
  macros: Record<string, string>;
  labels: Record<string, string>;
  /** Paths of stylesheets that exist in the course folder. */
  customCss: string[];
  timezone: string;
  doubleDollar: "display" | "inline";
  ruby?: boolean;
  starComments: boolean;
  /** Origins of the sites that may frame the course and receive its scores. */
  embedOrigins: string[];
}

/** A lesson's front matter, checked. */
export interface FrontMatter {
  title?: string;
  description?: string;
  order?: number;
  hidden: boolean;
  draft: boolean;
  mode: "page" | "doenet";
  macros: Record<string, string>;
  lang?: string;
  toc: boolean;
  layout?: string;
  /** As typed. */
  aliases: string[];
  /** The keys that are not ours, for Eleventy. */
  other: Record<string, unknown>;
  /** The line of each key, for diagnostics. */
  lines: Record<string, number>;
}

export type WithheldAs = "draft" | "unreleased";

/** What a folder's `_meta.json` means today, for all that the folder holds. */
export interface FolderLimits {
  withheldAs?: WithheldAs;
  showSolutions?: boolean;
  hidden?: boolean;
}

export interface MarkdownFile {
  /** From the course folder, with `/`, spelled as on disk. */
  path: string;
  /** The name that diagnostics give it: from the working directory. */
  file: string;
  /** The decoded text with `\n` line ends. Blank lines stand for the front matter, so that line numbers hold. */
  body: string;
  frontMatter: FrontMatter;
  /** Whether solutions are published today, by its front matter, its folders, or else `course.yml`. */
  showSolutions: boolean;
  /**
   * `partial`: makes no page, but can be embedded. `withheld`: a draft, or not yet released, and so in no output.
   * In preview nothing is withheld.
   */
  status: "published" | "partial" | "withheld";
  /** Why a build leaves it out. Set in preview too, where the page says so. */
  withheldAs?: WithheldAs;
  /** From the site's root, not percent-encoded: `limits/intuition/`, `notes.html`, or empty for the home page. */
  url: string;
  /** The title to use when neither the front matter nor a heading gives one. */
  titleFromName: string;
}

export interface Folder {
  path: string;
  url: string;
  /** From `_meta.json`. */
  title?: string;
  titleFromName: string;
  collapsed: boolean;
  index?: MarkdownFile;
  /** In reading order, withheld lessons too, and without `index` and partials. */
  children: (Folder | MarkdownFile)[];
}

/** A file that a link, an image or an embed named. */
export type Lookup =
  { found: string } | { ambiguous: string[] } | { outside: true } | { missing: true; nearest?: string };

export interface CourseFolder {
  /** Absolute. */
  dir: string;
  /** It was read for the preview, which withholds nothing. */
  preview: boolean;
  settings: CourseSettings;
  root: Folder;
  /** Every Markdown file by its `path`, whatever its status. */
  markdownFiles: Map<string, MarkdownFile>;
  /** By each folder's path. The root's has the `solutions` of `course.yml`, unless its `_meta.json` says. */
  limits: Map<string, FolderLimits>;
  /** The files under `public/` that no folder withholds: from URL to absolute path. */
  publicFiles: Map<string, string>;
  diagnostics: Diagnostic[];
  /**
   * The `path` of the file that a relative or root-relative `target` (decoded, without `#` or `?`) names, as typed in
   * the file `from`. It forgives backslashes, letter case and decomposed accents, and looks in `public/` too. A path that
   * starts with `../` is beside the course folder but still inside the project.
   */
  findByPath(target: string, from: string): Lookup;
  /** The same for a wikilink or an embed, which may give only the end of a path, and may leave out `.md`. */
  findByName(name: string, from: string): Lookup;
  /** The URL that a file other than a lesson is copied to. */
  urlOfFile(path: string): string;
  /** A found file's decoded text, with its name for diagnostics. `askedAt` is where a failure is reported. */
  readText(path: string, askedAt: Place): { text?: string; file: string; diagnostics: Diagnostic[] };
}
