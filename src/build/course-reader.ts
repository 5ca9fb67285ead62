/** Gets a course loaded and rendered with the least work: from memory, from the cache, or on two cores. */
import { availableParallelism } from "node:os";
import { isDeepStrictEqual } from "node:util";
import { readCourseFolder } from "../course/folder/read.ts";
import type { LessonDefaults } from "../course/folder/settings/defaults.ts";
import type { CourseFolder } from "../course/folder/types.ts";
import type { CourseLoader, LoadOptions } from "../course/load.ts";
import type { Course, Lesson, LoadedCourse, RenderedLesson } from "../course/types.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { DiskCache } from "../disk-cache.ts";
import { CourseCache } from "./course-cache.ts";
import type { LessonRenderer, OnProgress } from "./lesson-renderer.ts";
import { placeOfPath } from "./locations.ts";
import type { MathsThread } from "./maths-thread.ts";
import type { ProjectSettings } from "./project.ts";

/** A second thread must start and load KaTeX, which a smaller course does not repay. */
const FILES_FOR_A_THREAD = 40;

export type ReaderOptions = LoadOptions & ProjectSettings & { onProgress?: OnProgress };

export interface RenderedCourse {
  folder: CourseFolder;
  course: Course;
  /** In reading order. */
  rendered: Map<Lesson, RenderedLesson>;
  /** Those of the course and of every lesson. */
  diagnostics: Diagnostic[];
}

/** Holds the tokens of each lesson that it has parsed, and what they were rendered to. */
interface Parser {
  load: CourseLoader;
  renderer: LessonRenderer;
}

export class CourseReader {
  readonly #cache?: DiskCache;
  #folder?: CourseFolder;
  #previewParser?: Parser;

  constructor(cache?: DiskCache) {
    this.#cache = cache;
  }

  /** Reads the course as it is now. */
  async read(options: ReaderOptions): Promise<RenderedCourse> {
    const folder = await this.#readFolder(options);
    const { course, rendered } = options.preview
      ? await this.#parseChanges(folder, options)
      : await this.#restoreOrParse(folder, options);
    const diagnostics = [course, ...rendered.values()].flatMap((part) => part.diagnostics);
    return { folder: this.#folder ?? folder, course, rendered, diagnostics };
  }

  async #readFolder(options: ReaderOptions): Promise<CourseFolder> {
    this.#folder = await readFolder(options, this.#folder);
    return this.#folder;
  }

  /** A preview keeps its tokens, so that an edit parses one file. */
  async #parseChanges(folder: CourseFolder, options: ReaderOptions) {
    this.#previewParser ??= await createParser(options, this.#cache);
    const course = await loadInSite(this.#previewParser.load, folder, options);
    return {
      course,
      rendered: await this.#previewParser.renderer.renderAll(course, { onProgress: options.onProgress }),
    };
  }

  async #restoreOrParse(folder: CourseFolder, options: ReaderOptions) {
    const { site } = options;
    const courses = new CourseCache(this.#cache, [site?.base, site?.leftOut]);
    const stale = courses.isMostlyStale(folder);
    const { targets, urls } = courses.siteLinks;
    const linksHold = targets.length === 0 || isDeepStrictEqual((await site?.find(targets)) ?? urls, urls);
    const restored = stale || !linksHold ? undefined : courses.restore(folder);
    if (restored) return restored;

    const maths = stale ? await startMathsThread(folder) : undefined;
    try {
      const { load, renderer } = await createParser(options, this.#cache);
      // An attempt to restore has mutated the folder.
      const recording = courses.record(stale ? folder : await this.#readFolder(options));
      const loaded = await loadInSite(load, recording.folder, options, urls);
      const results = [
        ...(await renderer.renderAll(loaded, { onProgress: options.onProgress, maths, isLastUse: true })).values(),
      ];
      // The copy is plain data, so the lessons' tokens can be freed.
      const course: Course = structuredClone(loaded);
      recording.save(course);
      return { course, rendered: new Map(course.lessons.map((lesson, n) => [lesson, results[n] as RenderedLesson])) };
    } finally {
      await maths?.close();
    }
  }
}

/** Reads a course folder, with the front matter that its project gives each lesson. */
export async function readFolder(options: ReaderOptions, previous?: CourseFolder): Promise<CourseFolder> {
  const now = new Date();
  const plain = readCourseFolder(options.dir, { ...options, now, previous });
  const defaults = await options.findDefaults?.(plain);
  if (!defaults?.size) return plain;
  const defaultsOf = (path: string): LessonDefaults => {
    const entries = Object.entries(defaults.get(path) ?? {});
    return Object.fromEntries(
      entries.map(([key, { value, place }]) => [key, { value, place: placeOfPath(place.file) }]),
    );
  };
  return readCourseFolder(options.dir, { ...options, now, previous: previous ?? plain, defaultsOf });
}

/** Loads a course, and links it again if the site has what its links look for. Until the site knows, `guess` serves. */
async function loadInSite(
  load: CourseLoader,
  folder: CourseFolder,
  { site }: ReaderOptions,
  guess = {},
): Promise<LoadedCourse> {
  const course = load(folder, site && { ...site, urls: {} });
  const { targets } = course.siteLinks;
  if (!site || targets.length === 0) return course;
  const urls = (await site.find(targets)) ?? guess;
  return Object.keys(urls).length === 0 ? course : load(folder, { ...site, urls });
}

async function startMathsThread(folder: CourseFolder): Promise<MathsThread | undefined> {
  if (folder.markdownFiles.size < FILES_FOR_A_THREAD || availableParallelism() === 1) return undefined;
  return new (await import("./maths-thread.ts")).MathsThread(folder);
}

/** Loading the parser's code takes a good part of a build in which nothing changed, so only this does it. */
async function createParser(options: LoadOptions, cache?: DiskCache): Promise<Parser> {
  const [{ createCourseLoader }, { LessonRenderer }] = await Promise.all([
    import("../course/load.ts"),
    import("./lesson-renderer.ts"),
  ]);
  return { load: createCourseLoader(options), renderer: new LessonRenderer(cache) };
}
