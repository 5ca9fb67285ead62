/** Writes a site into its output folder: first its files, then its pages, then what needs the finished site. */
import { closeSync, openSync, readSync } from "node:fs";
import { type Diagnostic, tidyDiagnostics } from "../diagnostics/diagnostic.ts";
import { hashOfContent } from "../hash.ts";
import { ASSETS_FOLDER } from "../site/assets.ts";
import type { SiteFile } from "../site/files.ts";
import { offlineFiles } from "../site/offline.ts";
import { checkOutput } from "./locations.ts";
import { OutputFolder } from "./output-folder.ts";
import { PageLayouts } from "./page-layouts.ts";
import { buildSite, type Site, type SiteOptions } from "./site.ts";

export interface WrittenSite {
  site: Site;
  diagnostics: Diagnostic[];
  /** Every file of the site, from the output folder, with `/`, sorted. */
  files: string[];
}

/** Builds a course into its output folder, and prints nothing. */
export async function writeSite(options: Omit<SiteOptions, "preview">): Promise<WrittenSite> {
  checkOutput(options.dir, options.output);
  const site = await buildSite({ ...options, preview: false });
  const layouts = new PageLayouts(options);
  const writer = new SiteWriter(options.output);
  const found = [site.diagnostics, layouts.findMissing(site), writer.begin(site)];
  for (const page of site.pages) {
    const { html, faults } = layouts.layOut(site.course, page);
    writer.writePage(page.path, html);
    found.push(faults);
  }
  found.push(await writer.finish(site));
  return { site, diagnostics: tidyDiagnostics(found.flat()), files: writer.output.files };
}

export class SiteWriter {
  readonly #dir: string;
  #output?: OutputFolder;
  #revisions = new Map<string, string | undefined>();

  constructor(dir: string) {
    this.#dir = dir;
  }

  /** Whether the output folder is as this writer left it. */
  get isIntact(): boolean {
    return this.#output?.untouched ?? false;
  }

  get output(): OutputFolder {
    if (!this.#output?.untouched) this.#output = new OutputFolder(this.#dir);
    return this.#output;
  }

  /** Removes stale files, and writes everything but the pages. */
  begin({ pages, files }: Site): Diagnostic[] {
    const { output } = this;
    this.#revisions.clear();
    output.replace("course", [...pages.map(({ path }) => path), ...files.map(({ url }) => url)]);
    for (const file of files) {
      if ("from" in file) output.copy(file.url, file.from);
      else output.write(file.url, file.content, hashOfContent(file.content));
    }
    return output.diagnostics.splice(0);
  }

  writePage(path: string, html: string): void {
    this.output.write(path, html);
    this.notePage(path, html);
  }

  /** Takes note of a page that Eleventy has written, which may be one of the project's own. */
  notePage(path: string, content: string | Uint8Array): void {
    this.#revisions.set(path, hashOfContent(content));
  }

  /** Adds the search index and the files for offline use. An `incremental` build has written only some of the pages. */
  async finish(site: Site, incremental = false): Promise<Diagnostic[]> {
    const { output } = this;
    const ours = new Set(output.pathsOf("course"));
    const theirs = [...this.#revisions.keys()].filter((path) => !ours.has(path));
    output.replace("templates", incremental ? [...output.pathsOf("templates"), ...theirs] : theirs);
    if (!site.search) {
      output.replace("offline", []);
      return [];
    }
    const search = await site.search;
    output.writeGroup("search", search.files);
    for (const file of [...site.files, ...search.files]) this.#revisions.set(file.url, revisionOf(file));
    const offline = offlineFiles([...this.#revisions].map(([path, revision]) => ({ path, revision })));
    output.writeGroup(
      "offline",
      [...offline].map(([url, content]) => ({ url, content })),
    );
    return search.diagnostics;
  }
}

function revisionOf(file: SiteFile): string | undefined {
  if ("content" in file) return hashOfContent(file.content);
  return file.url.startsWith(ASSETS_FOLDER) ? undefined : hashOfContent(piecesOf(file.from));
}

/** A file's content in pieces, since it may be a video of gigabytes. Each piece overwrites the last. */
function* piecesOf(path: string): Generator<Uint8Array> {
  const piece = Buffer.allocUnsafe(1 << 20);
  const file = openSync(path, "r");
  try {
    for (let size = readSync(file, piece); size > 0; size = readSync(file, piece)) yield piece.subarray(0, size);
  } finally {
    closeSync(file);
  }
}
