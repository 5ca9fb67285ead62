/** Writes a site into its output folder: first its files, then its pages, then what needs the finished site. */
import { unlinkSync } from "node:fs";
import { join } from "node:path";
import { type Diagnostic, diagnose } from "../diagnostics/diagnostic.ts";
import { hashOfContent } from "../hash.ts";
import type { SiteFile } from "../site/files.ts";
import { offlineFiles } from "../site/offline.ts";
import { entryAt, hashOfFile, stampOf } from "./file-content.ts";
import { placeOfPath } from "./locations.ts";
import { type Blocker, findBlockers, OutputBlocked } from "./output-blockers.ts";
import { OutputFolder } from "./output-folder.ts";
import type { Page, Site } from "./site.ts";
import { ANY_CONTENT, type Group } from "./written-list.ts";

export interface WriterOptions {
  output: string;
  /** What may be replaced beside our own files: those of ours that have since been edited, or any file. */
  force?: "edited" | "any";
  /** Ends a hint, as in "add --force". */
  howToForce?: string;
}

export interface WritePlan {
  /** The pages that will be written next. By default, all. */
  pages?: Page[];
  /** A page's HTML, to tell whether an unlisted file in its place is that very page. */
  draw(page: Page): Promise<string>;
  /** The paths that an Eleventy project writes itself. Without it, an earlier project's pages are stale. */
  taken?: Set<string>;
}

export class SiteWriter {
  readonly #options: WriterOptions;
  #output?: OutputFolder;
  /** The hash of what this writer has put or found at each path, so that a preview writes only what changed. */
  readonly #onDisk = new Map<string, string>();
  readonly #sources = new Map<string, { stamp: string; hash: string }>();
  /** Files that a user put there, and that the site would copy there too. They stay the user's. */
  readonly #unowned = new Set<string>();

  constructor(options: WriterOptions) {
    this.#options = options;
  }

  /** Whether the output folder is as this writer left it. */
  get isIntact(): boolean {
    return this.#output?.list.isCurrent ?? false;
  }

  /** Every file of the site, from the output folder, with `/`, sorted. */
  get files(): string[] {
    return this.#folder.list.paths;
  }

  get #folder(): OutputFolder {
    this.#output ??= new OutputFolder(this.#options.output);
    return this.#output;
  }

  /** Removes stale files and writes all but the pages. It throws `OutputBlocked` first if a user's file would be lost. */
  async begin(site: Site, { pages = site.pages, draw, taken }: WritePlan): Promise<Diagnostic[]> {
    const isFresh = !this.isIntact;
    if (isFresh) this.#reopen();
    const folder = this.#folder;
    const hashes = new Map(site.files.filter(({ url }) => !taken?.has(url)).map((file) => [file, this.#hashOf(file)]));
    const changed = new Map([...hashes].filter(([{ url }, hash]) => this.#onDisk.get(url) !== hash));
    const paths = [...site.pages.map(({ path }) => path), ...[...hashes.keys()].map(({ url }) => url)];
    const groups = new Map<Group, string[]>([["course", paths.filter((path) => !taken?.has(path))]]);
    if (!taken) groups.set("templates", []);
    // A preview has no files for offline use.
    if (!site.search) groups.set("offline", []);

    const stale = folder.findStale(groups).filter((path) => !taken?.has(path));
    const later = isFresh
      ? (["search", "offline"] as const).flatMap((group) => folder.list.groups.get(group) ?? [])
      : [];
    const written = [...pages.map(({ path }) => path), ...[...changed.keys()].map(({ url }) => url)];
    const blockers: Blocker[] = [];
    for (const blocker of findBlockers(folder.dir, folder.list, written, [...stale, ...later])) {
      if (!(await this.#holdsWhatIsWanted(blocker, changed, pages, draw))) blockers.push(blocker);
    }
    this.#clear(blockers);

    for (const path of stale) this.#remove(path);
    groups.set("course", groups.get("course")?.filter((path) => !this.#unowned.has(path)) ?? []);
    folder.setGroups(groups);
    if (isFresh) folder.list.save();
    for (const [file, hash] of changed) this.#put(file, hash);
    return isFresh && folder.list.isDamaged ? [damagedList(folder)] : [];
  }

  writePage(path: string, html: string): void {
    const content = Buffer.from(html);
    this.#put({ url: path, content }, hashOfContent(content));
  }

  /** Call it before Eleventy writes these pages. Its transforms may make anything of them. */
  expectPages(paths: string[]): void {
    this.#folder.list.announce(paths, ANY_CONTENT);
  }

  /**
   * Records the files that Eleventy has written, and removes the pages that the project's own templates no longer make.
   * An incremental build has written only some of them.
   */
  recordPages(paths: string[], isIncremental: boolean): Diagnostic[] {
    const { dir, list } = this.#folder;
    for (const path of paths) {
      // Reading the file is faster than encoding its text again.
      const hash = hashOfFile(join(dir, path));
      list.confirm(path, hash);
      this.#onDisk.set(path, hash);
    }
    const ours = new Set(list.groups.get("course"));
    const theirs = paths.filter((path) => !ours.has(path));
    return this.#replaceGroup(
      "templates",
      isIncremental ? [...(list.groups.get("templates") ?? []), ...theirs] : theirs,
    );
  }

  /** Adds the search index and the files for offline use, unless the site is a preview. */
  async finish(site: Site): Promise<Diagnostic[]> {
    const search = await site.search;
    const kept = search
      ? [...this.writeGroup("search", search.files), ...this.writeGroup("offline", this.#offline())]
      : [];
    this.#folder.list.save();
    return [...(search?.diagnostics ?? []), ...kept];
  }

  /** Makes these the only files of their group. */
  writeGroup(group: "search" | "offline", files: SiteFile[]): Diagnostic[] {
    const kept = this.#replaceGroup(
      group,
      files.map(({ url }) => url),
    );
    for (const file of files) this.#put(file, this.#hashOf(file));
    this.#folder.list.save();
    return kept;
  }

  #reopen(): void {
    this.#output = undefined;
    this.#onDisk.clear();
    this.#unowned.clear();
  }

  #hashOf(file: SiteFile): string {
    if ("content" in file) return hashOfContent(file.content);
    const stamp = stampOf(file.from);
    const known = this.#sources.get(file.from);
    const hash = known?.stamp === stamp ? known.hash : hashOfFile(file.from);
    this.#sources.set(file.from, { stamp, hash });
    return hash;
  }

  /** Whether a file in the way already holds the very bytes that would be written, so that nothing can be lost. */
  async #holdsWhatIsWanted(
    { path, kind }: Blocker,
    files: Map<SiteFile, string>,
    pages: Page[],
    draw: WritePlan["draw"],
  ) {
    const { dir, list } = this.#folder;
    if ((kind !== "foreign" && kind !== "edited") || !entryAt(join(dir, path))?.isFile()) return false;
    const page = pages.find((each) => each.path === path);
    const [file, fileHash] = [...files].find(([{ url }]) => url === path) ?? [];
    const wanted = page ? hashOfContent(await draw(page)) : fileHash;
    if (wanted !== hashOfFile(join(dir, path))) return false;
    if (kind === "foreign" && file && "from" in file && !list.isDamaged) {
      this.#unowned.add(path);
      this.#onDisk.set(path, wanted);
    }
    return true;
  }

  /** Throws unless every blocker may be destroyed, and then removes those that a write would not replace. */
  #clear(blockers: Blocker[]): void {
    const { output, howToForce = "delete it" } = this.#options;
    const refused = blockers.filter((blocker) => !this.#mayDestroy(blocker));
    if (refused.length > 0) throw new OutputBlocked(output, refused, howToForce);
    for (const { path } of blockers) {
      unlinkSync(join(this.#folder.dir, path));
      this.#unowned.delete(path);
    }
  }

  #mayDestroy({ kind }: Blocker): boolean {
    const { force } = this.#options;
    return force === "any" ? kind !== "folder" : force === "edited" && kind === "edited";
  }

  /** It is too late to stop the build, so a stale file that was edited stays, with a warning, and stays listed. */
  #replaceGroup(group: Group, paths: string[]): Diagnostic[] {
    const folder = this.#folder;
    // Where letter case is ignored, an old name can be a file that has just been written.
    const twins = new Map(paths.map((path) => [path.toLowerCase(), path]));
    const stampAt = (path = ""): string => stampOf(join(folder.dir, path));
    const hasTwin = (path: string) =>
      twins.has(path.toLowerCase()) && stampAt(path) === stampAt(twins.get(path.toLowerCase()));
    const stale = folder.findStale(new Map([[group, paths]])).filter((path) => !hasTwin(path));
    const kept = findBlockers(folder.dir, folder.list, [], stale).filter((blocker) => !this.#mayDestroy(blocker));
    const keptPaths = kept.map(({ path }) => path);
    for (const path of stale) if (!keptPaths.includes(path)) this.#remove(path);
    folder.setGroups(new Map([[group, [...paths, ...keptPaths]]]));
    return keptPaths.map((path) => staleFileKept(join(this.#options.output, path)));
  }

  #put(file: SiteFile, hash: string): void {
    if (this.#unowned.has(file.url)) return;
    if ("from" in file) this.#folder.copy(file.url, file.from, hash);
    else this.#folder.write(file.url, file.content, hash);
    this.#onDisk.set(file.url, hash);
  }

  #remove(path: string): void {
    this.#folder.remove(path);
    this.#onDisk.delete(path);
  }

  #offline(): SiteFile[] {
    const { list } = this.#folder;
    const revisionOf = (path: string) => this.#onDisk.get(path) ?? list.hashesOf(path).join();
    const files = [...list.paths, ...this.#unowned].map((path) => ({ path, revision: revisionOf(path) }));
    return [...offlineFiles(files)].map(([url, content]) => ({ url, content }));
  }
}

function damagedList({ dir, list }: OutputFolder): Diagnostic {
  const message = "The list of what the last build wrote is damaged, so pages that are now withheld may remain.";
  const hint = `Delete the folder "${placeOfPath(dir).file}" and build again before you publish.`;
  return diagnose("output-list-damaged", placeOfPath(list.file), message, hint);
}

function staleFileKept(file: string): Diagnostic {
  const message = "This file no longer belongs to the site, but it has changed since a build wrote it, so it is kept.";
  return diagnose("output-kept", placeOfPath(file), message, "Delete it before you publish, unless you need it.");
}
