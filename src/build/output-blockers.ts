/** Finds what a build would destroy in its output folder, before it writes anything. */
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join, posix, relative, sep } from "node:path";
import { type Diagnostic, diagnose } from "../diagnostics/diagnostic.ts";
import { hashOfContent } from "../hash.ts";
import { isWithin, realPath } from "../paths.ts";
import { ASSETS_FOLDER } from "../site/assets.ts";
import { SERVICE_WORKER } from "../site/offline.ts";
import { entryAt, hashOfFile } from "./file-content.ts";
import { placeOfPath } from "./locations.ts";
import { ANY_CONTENT, type WrittenList } from "./written-list.ts";

/** What each kind of blocker is, in the words of its message. */
const REASONS = {
  foreign: "was not written by a build, and the site has a file of this name",
  edited: "has changed since a build wrote it, and would be replaced or removed",
  link: "is a symbolic link, and the site has a file or folder of this name",
  file: "is a file, and the site has a folder of this name",
  folder: "is a folder with files in it, and the site has a file of this name",
};

export interface Blocker {
  /** From the output folder, with `/`. */
  path: string;
  kind: keyof typeof REASONS;
}

const MOST_NAMED = 10;
/** A larger file is not text. */
const LARGEST_TEXT = 50e6;

/** The build has stopped, and left the files in its way as they were. */
export class OutputBlocked extends Error {
  readonly diagnostics: Diagnostic[];
  /** Tells Eleventy not to print the stack. */
  readonly skipOriginalStack = true;

  /** `howToForce` ends a hint, as in "add --force". */
  constructor(dir: string, blockers: Blocker[], howToForce: string) {
    const diagnostics = blockers.slice(0, MOST_NAMED).map((blocker, index) => {
      const others = blockers.length - MOST_NAMED;
      const more = index === MOST_NAMED - 1 && others > 0 ? ` ${others} more files are in the way.` : "";
      const { message, ...rest } = explainBlocker(dir, blocker, howToForce);
      return { ...rest, message: `${message} The build has stopped.${more}` };
    });
    super([...diagnostics.map(({ message }) => message), diagnostics[0]?.hint].join("\n"));
    this.diagnostics = diagnostics;
  }
}

/** Names a file that is in the way, and says what to do about it. */
function explainBlocker(dir: string, { path, kind }: Blocker, howToForce: string): Diagnostic {
  const place = placeOfPath(join(dir, path));
  const advice = "Move it away, or build into a folder of its own.";
  const hint = kind === "folder" ? advice : `${advice} If you don't need it, ${howToForce}.`;
  const code = kind === "file" || kind === "folder" ? "file-access-failed" : "output-not-ours";
  return diagnose(code, place, `"${place.file}" ${REASONS[kind]}.`, hint);
}

/** What stands in the way of writing some files in `dir`, a real path, and of removing others. */
export function findBlockers(dir: string, list: WrittenList, written: string[], removed: string[]): Blocker[] {
  const kinds = new Map<string, Blocker["kind"] | undefined>();
  const going = new Set(removed);
  const byFoldedPath = new Map(removed.map((path) => [path.toLowerCase(), path]));

  function ofFile(path: string): Blocker["kind"] | undefined {
    const file = join(dir, path);
    const entry = entryAt(file);
    if (!entry) return undefined;
    if (entry.isDirectory()) return filesUnder(dir, path).every((each) => going.has(each)) ? undefined : "folder";
    if (!entry.isFile()) return entry.isSymbolicLink() ? "link" : "foreign";
    const hashes = list.hashesOf(path);
    if (hashes.length > 0) return holdsOneOf(file, hashes) ? undefined : "edited";
    // Where letter case is ignored, a file of ours answers to its new name too.
    const twin = byFoldedPath.get(path.toLowerCase());
    if (twin !== undefined && twin !== path && entryAt(join(dir, twin))?.ino === entry.ino) return undefined;
    return path.startsWith(ASSETS_FOLDER) || path === SERVICE_WORKER ? undefined : "foreign";
  }

  function ofFolder(path: string): Blocker["kind"] | undefined {
    const folder = join(dir, path);
    const entry = entryAt(folder);
    if (!entry || entry.isDirectory()) return undefined;
    if (!entry.isSymbolicLink()) return going.has(path) ? kinds.get(path) : "file";
    // Beyond the output folder we remove nothing, so a page written there could never be withdrawn.
    const leadsToFolder = statSync(folder, { throwIfNoEntry: false })?.isDirectory();
    return leadsToFolder && isWithin(dir, realPath(folder)) ? undefined : "link";
  }

  /** Whether the way down to a file is free. */
  const checked = new Map<string, boolean>([[".", true]]);
  function isOpen(folder: string): boolean {
    if (checked.has(folder)) return checked.get(folder) as boolean;
    const isOpenAbove = isOpen(posix.dirname(folder));
    if (isOpenAbove) kinds.set(folder, ofFolder(folder));
    checked.set(folder, isOpenAbove && !kinds.get(folder));
    return checked.get(folder) as boolean;
  }

  // Only a plain file can be what we wrote. Whatever else has taken a stale file's place is left alone.
  for (const path of removed) if (entryAt(join(dir, path))?.isFile()) kinds.set(path, ofFile(path));
  for (const path of written) if (isOpen(posix.dirname(path))) kinds.set(path, ofFile(path));
  return [...kinds].flatMap(([path, kind]) => (kind ? { path, kind } : []));
}

function holdsOneOf(file: string, hashes: string[]): boolean {
  if (hashes.includes(ANY_CONTENT) || hashes.includes(hashOfFile(file))) return true;
  // Git on Windows changes the line ends of a site that is kept in a repository.
  if (statSync(file).size > LARGEST_TEXT) return false;
  return hashes.includes(hashOfContent(readFileSync(file, "utf8").replaceAll("\r\n", "\n")));
}

/** Everything but folders under one folder of `dir`, by its path from `dir`. */
function filesUnder(dir: string, folder: string): string[] {
  return readdirSync(join(dir, folder), { recursive: true, withFileTypes: true })
    .filter((entry) => !entry.isDirectory())
    .map((entry) => relative(dir, join(entry.parentPath, entry.name)).replaceAll(sep, "/"));
}
