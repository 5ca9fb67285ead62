/** Writes and removes the files of an output folder, and keeps its list true. The caller has checked for blockers. */
import { constants, copyFileSync, mkdirSync, renameSync, rmdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { isWithin, realPath } from "../paths.ts";
import { entryAt } from "./file-content.ts";
import { type Group, WrittenList } from "./written-list.ts";

export class OutputFolder {
  /** A real path. */
  readonly dir: string;
  readonly list: WrittenList;

  constructor(dir: string) {
    this.dir = realPath(dir);
    this.list = new WrittenList(this.dir);
  }

  /** The files that no longer belong once these groups hold these paths. */
  findStale(groups: Map<Group, string[]>): string[] {
    const wanted = new Set([...this.list.groups].flatMap(([group, paths]) => groups.get(group) ?? paths));
    // The list is a file that anyone may have changed, so it is not trusted to stay within the folder.
    const isInside = (path: string): boolean => isWithin(this.dir, realPath(dirname(join(this.dir, path))));
    return this.list.paths.filter((path) => !wanted.has(path) && isInside(path));
  }

  setGroups(groups: Map<Group, string[]>): void {
    for (const [group, paths] of groups) this.list.groups.set(group, [...new Set(paths)].sort());
  }

  write(path: string, content: string | Uint8Array, hash: string): void {
    this.#put(path, hash, (file) => writeFileSync(file, content));
  }

  copy(path: string, from: string, hash: string): void {
    this.#put(path, hash, (file) => copyFileSync(from, file, constants.COPYFILE_FICLONE));
  }

  /** Removes a plain file, and the folders that this leaves empty. */
  remove(path: string): void {
    const file = join(this.dir, path);
    if (entryAt(file)?.isFile()) rmSync(file);
    try {
      for (let folder = dirname(file); folder !== this.dir; folder = dirname(folder)) rmdirSync(folder);
    } catch {
      // The folder holds something else.
    }
  }

  /** The file is moved into place, so that it is never there in part, and nothing is written through a hard link. */
  #put(path: string, hash: string, create: (file: string) => void): void {
    const file = join(this.dir, path);
    const unfinished = `${this.list.file}.part`;
    this.list.announce([path], hash);
    rmSync(unfinished, { force: true });
    create(unfinished);
    const entry = entryAt(file);
    // A folder here has no file left in it. Windows renames over no read-only file.
    if (entry) rmSync(file, { recursive: entry.isDirectory() });
    else mkdirSync(dirname(file), { recursive: true });
    renameSync(unfinished, file);
    this.list.confirm(path, hash);
  }
}
