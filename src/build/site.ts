/** From a course folder to the pages, files and diagnostics of its site. It writes nothing but its cache. */
import type { CourseFolder } from "../course/folder/types.ts";
import type { Course, Lesson, RenderedLesson } from "../course/types.ts";
import { outputPathOf } from "../course/urls.ts";
import { type Diagnostic, diagnose } from "../diagnostics/diagnostic.ts";
import { DiskCache } from "../disk-cache.ts";
import { isWithin } from "../paths.ts";
import { aliasesOf } from "../site/aliases.ts";
import { type SiteFile, siteFiles, summarizeLesson } from "../site/files.ts";
import { generatedPages, type PageView } from "../site/pages.ts";
import { COURSE_ENTRY } from "./course-cache.ts";
import { CourseReader, type RenderedCourse } from "./course-reader.ts";
import { type CourseLocation, placeOfPath } from "./locations.ts";
import type { ProjectSettings } from "./project.ts";
import { buildSearchIndex, SEARCH_ENTRY, type SearchIndex } from "./search-index.ts";

export interface SiteOptions extends CourseLocation, ProjectSettings {
  /** Absolute. Nothing in it is read as part of the course. */
  output: string;
  preview: boolean;
  /** A lesson's path, to make a site of that lesson alone. */
  only?: string;
  /** False when the site will not be written, and so needs no search index. */
  search?: boolean;
  onProgress?(done: number, total: number): void;
}

/** `path` is from the output folder, with `/`. `PageLayouts` turns a page into HTML. */
export type Page = LessonPage | { path: string; view: PageView };
export type LessonPage = { path: string; lesson: Lesson; rendered: RenderedLesson };

export interface Site {
  course: Course;
  /** What the course was made from, with the lessons that are withheld. */
  folder: CourseFolder;
  /** The lessons in reading order, then the pages that no lesson stands behind. */
  pages: Page[];
  /** The assets, the copied files and each lesson's `index.doenet`. */
  files: SiteFile[];
  /** Pagefind builds it in another process while the caller writes the pages. A preview's comes from `indexSite`. */
  search?: Promise<SearchIndex>;
  diagnostics: readonly Diagnostic[];
}

/** What one build leaves to the next. */
interface Memory {
  cache?: DiskCache;
  reader: CourseReader;
}

const memories = new WeakMap<Site, Memory>();

/** Reads and renders a course. With the `previous` site of the same course, it redoes only what has changed. */
export async function buildSite(options: SiteOptions, previous?: Site): Promise<Site> {
  const { preview, search = !preview } = options;
  const memory = (previous && memories.get(previous)) ?? newMemory(options);
  const read = await memory.reader.read({ ...options, skip: [options.output] });
  const { course, folder } = read;
  if (!previous)
    memory.cache?.keepOnly([COURSE_ENTRY, SEARCH_ENTRY, ...course.lessons.map(({ source }) => source.path)]);

  const pages: Page[] = [
    ...[...read.rendered].map(([lesson, rendered]) => ({ path: outputPathOf(lesson.url), lesson, rendered })),
    ...generatedPages(course).map((view) => ({ path: outputPathOf(view.url), view })),
  ];
  const { files, conflicts } = filesOf(read, pages, options.output);
  const diagnostics = [...read.diagnostics, ...conflicts];
  const site: Site = { course, folder, pages, files, diagnostics };
  memories.set(site, memory);
  // Only now, since both cores were busy until here, and the second is idle while the pages are written.
  if (search) site.search = indexSite(site);
  return site;
}

/** Builds a site's search index, or takes it from the cache. */
export function indexSite(site: Site): Promise<SearchIndex> {
  return buildSearchIndex(site.course, lessonPages(site), memories.get(site)?.cache);
}

/** The pages that a lesson stands behind, in reading order. */
export function lessonPages({ pages }: Site): LessonPage[] {
  return pages.filter((page) => "lesson" in page);
}

function newMemory({ dir, preview, only, markdownPlugins = [] }: SiteOptions): Memory {
  // Nothing tells us when the code of a project's own plugin changes.
  const cacheable = markdownPlugins.length === 0 && !only;
  const cache = cacheable ? new DiskCache(dir, preview ? "preview" : "build") : undefined;
  return { cache, reader: new CourseReader(cache) };
}

/** Every file but the pages, and a warning for each alias or copied file that would take the place of one of the site's own. */
function filesOf({ course, rendered }: RenderedCourse, pages: Page[], output: string) {
  const summaries = new Map([...rendered].map(([lesson, result]) => [lesson, summarizeLesson(result)]));
  const documents = [...rendered].map(([{ url }, { doenetML }]) => ({ url: doenetPathOf(url), content: doenetML }));
  const files = [...siteFiles(course, summaries), ...documents];
  const taken = new Set([...pages.map(({ path }) => path), ...files.map(({ url }) => url)]);
  const conflicts = [...aliasesOf(course).diagnostics];
  for (const [url, from] of course.files) {
    if (taken.has(url)) conflicts.push(conflict(url, from));
    else if (!isWithin(output, from)) files.push({ url, from });
  }
  return { files, conflicts };
}

/** `limits/` has `limits/index.doenet`, and `notes.html` has `notes.doenet`. */
function doenetPathOf(url: string): string {
  return `${outputPathOf(url).replace(/\.html?$/i, "")}.doenet`;
}

function conflict(url: string, from: string): Diagnostic {
  const message = `This file is not copied, because the site has its own "${url}".`;
  return diagnose("output-conflict", placeOfPath(from), message, "Rename the file, or move it to another folder.");
}
