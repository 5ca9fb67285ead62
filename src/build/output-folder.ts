/** Writes a site's files, and removes those that an earlier build wrote and this one does not. */
import {
  constants,
  copyFileSync,
  existsSync,
  lstatSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmdirSync,
  statSync,
  unlinkSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { type Diagnostic, diagnose } from "../diagnostics/diagnostic.ts";
import { isWithin, realPath } from "../paths.ts";
import { placeOfPath, WRITTEN_LIST } from "./locations.ts";

/** The parts of a site whose files become known at different times. `templates` are the project's own. */
const GROUPS = ["course", "templates", "search", "offline"] as const;
type Group = (typeof GROUPS)[number];

export class OutputFolder {
  readonly dir: string;
  readonly diagnostics: Diagnostic[] = [];
  readonly #groups = new Map<Group, string[]>();
  /** What this process last put at each path, so that a preview writes only what changed. */
  readonly #stamps = new Map<string, string>();
  #listStamp = "";

  /** The list of written files is kept in the folder and not in the cache, which may be lost. */
  constructor(dir: string) {
    this.dir = realPath(dir);
    const list = join(this.dir, WRITTEN_LIST);
    if (!existsSync(list)) return;
    try {
      const stored = JSON.parse(readFileSync(list, "utf8"));
      for (const group of GROUPS) this.#groups.set(group, (stored[group] ?? []).map(String));
    } catch {
      const message = "The list of what the last build wrote is damaged, so pages that are now withheld may remain.";
      const hint = `Delete the folder "${placeOfPath(dir).file}" and build again before you publish.`;
      this.diagnostics.push(diagnose("output-list-damaged", placeOfPath(list), message, hint));
    }
  }

  /** False once the folder has been deleted, or another build has written into it. */
  get untouched(): boolean {
    return this.#listStamp === stampOf(join(this.dir, WRITTEN_LIST));
  }

  /** Every file of the site, sorted. */
  get files(): string[] {
    return [...new Set([...this.#groups.values()].flat())].sort();
  }

  pathsOf(group: Group): string[] {
    return this.#groups.get(group) ?? [];
  }

  /** Declares a group's files, before they are written so that an interrupted build leaves none unlisted. */
  replace(group: Group, paths: Iterable<string>): void {
    const before = this.pathsOf(group);
    const now = [...new Set(paths)].sort();
    if (this.#listStamp && now.join("\n") === before.join("\n")) return;
    this.#groups.set(group, now);
    const wanted = new Set(this.files);
    // Where letter case is ignored, an old name can be a file that Eleventy has just written.
    const twins = new Map(group === "templates" ? now.map((path) => [path.toLowerCase(), path]) : []);
    for (const path of before) {
      if (!wanted.has(path) && !this.#isSameFile(path, twins.get(path.toLowerCase()))) this.#remove(path);
    }
    this.#saveList();
  }

  writeGroup(group: Group, files: { url: string; content: string | Uint8Array }[]): void {
    this.replace(
      group,
      files.map(({ url }) => url),
    );
    for (const { url, content } of files) this.write(url, content);
  }

  write(path: string, content: string | Uint8Array, stamp?: string): void {
    this.#put(path, stamp, (file) => writeFileSync(file, content));
  }

  copy(path: string, from: string): void {
    this.#put(path, stampOf(from), (file) => copyFileSync(from, file, constants.COPYFILE_FICLONE));
  }

  #put(path: string, stamp: string | undefined, create: (file: string) => void): void {
    if (stamp !== undefined && this.#stamps.get(path) === stamp) return;
    const file = join(this.dir, path);
    // What is there may be read-only, or a link to a source file.
    if (lstatSync(file, { throwIfNoEntry: false })) unlinkSync(file);
    else mkdirSync(dirname(file), { recursive: true });
    create(file);
    if (stamp !== undefined) this.#stamps.set(path, stamp);
  }

  #remove(path: string): void {
    this.#stamps.delete(path);
    const file = join(this.dir, path);
    if (!isWithin(this.dir, realPath(dirname(file)))) return;
    if (existsSync(file) && !lstatSync(file).isDirectory()) unlinkSync(file);
    try {
      for (let folder = dirname(file); folder !== this.dir; folder = dirname(folder)) rmdirSync(folder);
    } catch {
      // The folder holds something else.
    }
  }

  #isSameFile(path: string, other: string | undefined): boolean {
    return other !== undefined && stampOf(join(this.dir, path)) === stampOf(join(this.dir, other));
  }

  #saveList(): void {
    const list = join(this.dir, WRITTEN_LIST);
    const text = JSON.stringify(Object.fromEntries(GROUPS.map((group) => [group, this.pathsOf(group)])));
    this.write(`${WRITTEN_LIST}.new`, text);
    renameSync(`${list}.new`, list);
    this.#listStamp = stampOf(list);
  }
}

function stampOf(file: string): string {
  if (!existsSync(file)) return "absent";
  const { ino, size, ctimeMs } = statSync(file);
  return `${ino}:${size}:${ctimeMs}`;
}
