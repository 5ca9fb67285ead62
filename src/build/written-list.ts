/**
 * The record, in an output folder, of which files a build wrote there and with what content. It is not kept in the
 * cache, which may be lost. Each file is entered in a journal before it is written, so that an interrupted build leaves
 * none unrecorded, and `save` folds the journal into the list.
 */
import { appendFileSync, existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { stampOf } from "./file-content.ts";
import { WRITTEN_LIST } from "./locations.ts";

/** The parts of a site whose files become known at different times. `templates` are an Eleventy project's own. */
export const GROUPS = ["course", "templates", "search", "offline"] as const;
export type Group = (typeof GROUPS)[number];

/** Stands for the hash of a file that is ours whatever it holds. */
export const ANY_CONTENT = "*";

export class WrittenList {
  readonly file: string;
  readonly groups = new Map<Group, string[]>(GROUPS.map((group) => [group, []]));
  readonly isDamaged: boolean = false;
  readonly #journal: string;
  /** By path. After an interruption, a file may hold either the old content or the new. */
  readonly #hashes = new Map<string, string[]>();
  #stamp = "";

  constructor(outputDir: string) {
    this.file = join(outputDir, WRITTEN_LIST);
    this.#journal = `${this.file}.journal`;
    try {
      if (existsSync(this.file)) this.#readList();
    } catch {
      this.isDamaged = true;
    }
    if (existsSync(this.#journal)) this.#readJournal();
  }

  /** False once the folder has been deleted, or another build has written into it. */
  get isCurrent(): boolean {
    return this.#stamp === stampOf(this.file);
  }

  /** Every listed path, sorted. */
  get paths(): string[] {
    return [...new Set([...this.groups.values()].flat())].sort();
  }

  /** What the file may hold if it is as we left it. Empty for a file that we never wrote. */
  hashesOf(path: string): string[] {
    return this.#hashes.get(path) ?? [];
  }

  /** Call it before these files are written. */
  announce(paths: string[], hash: string): void {
    mkdirSync(dirname(this.#journal), { recursive: true });
    appendFileSync(this.#journal, paths.map((path) => `\n${JSON.stringify([path, hash])}`).join(""));
    for (const path of paths) this.#hashes.set(path, [...this.hashesOf(path), hash]);
  }

  /** Takes note of what a file holds now. */
  confirm(path: string, hash: string): void {
    this.#hashes.set(path, [hash]);
  }

  save(): void {
    const hashes = this.paths.map((path) => [path, this.hashesOf(path).join(" ")]);
    const text = JSON.stringify({ ...Object.fromEntries(this.groups), hashes: Object.fromEntries(hashes) });
    mkdirSync(dirname(this.file), { recursive: true });
    rmSync(`${this.file}.new`, { force: true });
    writeFileSync(`${this.file}.new`, text);
    renameSync(`${this.file}.new`, this.file);
    rmSync(this.#journal, { force: true });
    this.#stamp = stampOf(this.file);
  }

  #readList(): void {
    const stored = JSON.parse(readFileSync(this.file, "utf8"));
    for (const group of GROUPS) this.groups.set(group, (stored[group] ?? []).map(String));
    for (const path of this.paths) {
      // A list from version 0.1.0 has no hashes.
      const hashes = stored.hashes ? String(stored.hashes[path] ?? "") : ANY_CONTENT;
      if (hashes) this.#hashes.set(path, hashes.split(" "));
    }
  }

  #readJournal(): void {
    const listed = new Set(this.paths);
    for (const line of readFileSync(this.#journal, "utf8").split("\n")) {
      try {
        const [path, hash] = JSON.parse(line).map(String);
        this.#hashes.set(path, [...this.hashesOf(path), hash]);
        if (!listed.has(path)) this.groups.get("course")?.push(path);
        listed.add(path);
      } catch {
        // The build was cut off within this line, and so before it wrote the file.
      }
    }
  }
}
