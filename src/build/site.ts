/** Everything in a build but the pages, which Eleventy writes between `begin` and `finish`. */
import { closeSync, openSync, readSync } from "node:fs";
import { relative, sep } from "node:path";
import { outputPathOf } from "../course/urls.ts";
import { type Diagnostic, diagnose } from "../diagnostics/diagnostic.ts";
import { DiskCache } from "../disk-cache.ts";
import { hashOfContent } from "../hash.ts";
import { isWithin } from "../paths.ts";
import { ASSETS_FOLDER } from "../site/assets.ts";
import { type SiteFile, siteFiles, summarizeLesson } from "../site/files.ts";
import { offlineFiles } from "../site/offline.ts";
import { generatedPages, type PageView } from "../site/pages.ts";
import { COURSE_ENTRY } from "./course-cache.ts";
import { createCourseReader, type Listen, type ReadCourse, type Reading } from "./course-reader.ts";
import { type CourseLocation, placeOfPath } from "./locations.ts";
import type { PluginOptions } from "./options.ts";
import { OutputFolder } from "./output-folder.ts";
import { SEARCH_ENTRY, SearchIndexer } from "./search-index.ts";

export interface SiteOptions extends CourseLocation, PluginOptions {
  /** Absolute. */
  output: string;
  preview: boolean;
  /** A lesson's path, to make a site of that lesson alone. */
  only?: string;
  onProgress?(done: number, total: number): void;
}

export interface Snapshot extends Reading {
  generated: PageView[];
  /** Later steps of the build add to it. */
  diagnostics: Diagnostic[];
}

export interface Written {
  outputPath: string;
  content: string | Uint8Array;
}

export class SiteBuilder {
  readonly #options: SiteOptions;
  readonly #cache?: DiskCache;
  readonly #read: ReadCourse;
  readonly search: SearchIndexer;
  #output?: OutputFolder;
  #files: SiteFile[] = [];

  constructor(options: SiteOptions) {
    const { dir, projectDir, output, preview, only, markdownPlugins = [] } = options;
    this.#options = options;
    // Nothing tells us when the code of a project's own plugin changes.
    if (markdownPlugins.length === 0 && !only) this.#cache = new DiskCache(dir, preview ? "preview" : "build");
    this.#read = createCourseReader({ dir, projectDir, preview, only, markdownPlugins, skip: [output] }, this.#cache);
    this.search = new SearchIndexer(this.#cache);
  }

  /** Whether the output folder is as this builder left it. */
  get outputIsIntact(): boolean {
    return this.#output?.untouched ?? false;
  }

  get output(): OutputFolder {
    if (!this.#output?.untouched) this.#output = new OutputFolder(this.#options.output);
    return this.#output;
  }

  /** Reads and renders the course. With `indexing`, Pagefind starts on it meanwhile. */
  async read(indexing: boolean): Promise<Snapshot> {
    const { preview, onProgress } = this.#options;
    const listen: Listen = (course) => {
      const index = indexing ? this.search.start(course) : undefined;
      let done = 0;
      return (lesson, result) => {
        index?.(lesson, result);
        onProgress?.(++done, course.lessons.length);
      };
    };
    const { course, rendered } = await this.#read(preview ? undefined : listen);
    const diagnostics = [course, ...rendered.values()].flatMap((part) => part.diagnostics);
    if (!this.#output)
      this.#cache?.keepOnly([COURSE_ENTRY, SEARCH_ENTRY, ...course.lessons.map(({ source }) => source.path)]);
    return { course, rendered, generated: generatedPages(course), diagnostics };
  }

  /** Removes stale files, and writes the assets, the copied files and each `index.doenet`. */
  begin({ course, rendered, generated, diagnostics }: Snapshot): void {
    const { output } = this;
    const pages = [...course.lessons, ...generated].map(({ url }) => outputPathOf(url));
    const summaries = new Map([...rendered].map(([lesson, result]) => [lesson, summarizeLesson(result)]));
    const sources = [...rendered].map(([{ url, fingerprint }, { doenetML }]) => {
      return { url: doenetPathOf(url), content: doenetML, stamp: fingerprint };
    });
    const files: (SiteFile & { stamp?: string })[] = [...siteFiles(course, summaries), ...sources];
    const taken = new Set([...pages, ...files.map(({ url }) => url)]);
    for (const [url, from] of course.files) {
      if (taken.has(url)) diagnostics.push(conflict(url, from));
      else if (!isWithin(this.#options.output, from)) files.push({ url, from });
    }

    output.replace("course", [...pages, ...files.map(({ url }) => url)]);
    for (const file of files) {
      if ("from" in file) output.copy(file.url, file.from);
      else output.write(file.url, file.content, file.stamp);
    }
    this.#files = files;
    diagnostics.push(...output.diagnostics.splice(0));
  }

  /** Adds what needs the finished site. After an `incremental` build, `written` is only a part of it. */
  async finish({ course, diagnostics }: Snapshot, written: Written[], incremental: boolean): Promise<void> {
    const { output } = this;
    const base = this.#options.output;
    const pages = written
      .filter(({ outputPath }) => isWithin(base, outputPath))
      .map(({ outputPath, content }) => ({ url: relative(base, outputPath).replaceAll(sep, "/"), content }));
    const ours = new Set(output.pathsOf("course"));
    const theirs = pages.map(({ url }) => url).filter((url) => !ours.has(url));
    output.replace("templates", incremental ? [...output.pathsOf("templates"), ...theirs] : theirs);
    if (this.#options.preview) return output.replace("offline", []);

    const search = await this.search.finish(course, diagnostics);
    output.writeGroup("search", search);
    const all = [...pages, ...this.#files, ...search];
    const offline = offlineFiles(all.map((file) => ({ path: file.url, revision: revisionOf(file) })));
    output.writeGroup(
      "offline",
      [...offline].map(([url, content]) => ({ url, content })),
    );
  }
}

/** `limits/` has `limits/index.doenet`, and `notes.html` has `notes.doenet`. */
function doenetPathOf(url: string): string {
  return `${outputPathOf(url).replace(/\.html?$/i, "")}.doenet`;
}

function conflict(url: string, from: string): Diagnostic {
  const message = `This file is not copied, because the site has its own "${url}".`;
  return diagnose("output-conflict", placeOfPath(from), message, "Rename the file, or move it to another folder.");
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
