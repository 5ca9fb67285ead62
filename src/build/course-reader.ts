/** Gets a course loaded and rendered with the least work: from memory, from the cache, or on two cores. */
import { availableParallelism } from "node:os";
import { readCourseFolder } from "../course/folder/read.ts";
import type { CourseFolder } from "../course/folder/types.ts";
import type { CourseLoader, LoadOptions } from "../course/load.ts";
import type { Course, Lesson, RenderedLesson } from "../course/types.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { DiskCache } from "../disk-cache.ts";
import { CourseCache } from "./course-cache.ts";
import type { LessonRenderer } from "./lesson-renderer.ts";
import type { MathsThread } from "./maths-thread.ts";

/** A second thread must start and load KaTeX, which a smaller course does not repay. */
const FILES_FOR_A_THREAD = 40;

/** Gives the function that hears of each of a course's lessons, in reading order. */
export type Listen = (course: Course) => (lesson: Lesson, rendered: RenderedLesson) => void;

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
  async read(options: LoadOptions, listen?: Listen): Promise<RenderedCourse> {
    const folder = this.#readFolder(options);
    const { course, rendered } = options.preview
      ? await this.#parseChanges(folder, options, listen)
      : await this.#restoreOrParse(folder, options, listen);
    const diagnostics = [course, ...rendered.values()].flatMap((part) => part.diagnostics);
    return { folder, course, rendered, diagnostics };
  }

  #readFolder(options: LoadOptions): CourseFolder {
    this.#folder = readCourseFolder(options.dir, { ...options, now: new Date(), previous: this.#folder });
    return this.#folder;
  }

  /** A preview keeps its tokens, so that an edit parses one file. */
  async #parseChanges(folder: CourseFolder, options: LoadOptions, listen?: Listen) {
    this.#previewParser ??= await createParser(options, this.#cache);
    const course = this.#previewParser.load(folder);
    return { course, rendered: await this.#previewParser.renderer.renderAll(course, listen?.(course)) };
  }

  async #restoreOrParse(folder: CourseFolder, options: LoadOptions, listen?: Listen) {
    const courses = new CourseCache(this.#cache);
    const stale = courses.isMostlyStale(folder);
    const restored = stale ? undefined : courses.restore(folder);
    if (restored) {
      const hear = listen?.(restored.course);
      for (const [lesson, result] of restored.rendered) hear?.(lesson, result);
      return restored;
    }

    const maths = stale ? await startMathsThread(folder) : undefined;
    try {
      const { load, renderer } = await createParser(options, this.#cache);
      // An attempt to restore has mutated the folder.
      const recording = courses.record(stale ? folder : this.#readFolder(options));
      const loaded = load(recording.folder);
      const results = [...(await renderer.renderAll(loaded, listen?.(loaded), maths)).values()];
      // The copy is plain data, so the lessons' tokens can be freed.
      const course: Course = structuredClone(loaded);
      recording.save(course);
      return { course, rendered: new Map(course.lessons.map((lesson, n) => [lesson, results[n] as RenderedLesson])) };
    } finally {
      await maths?.close();
    }
  }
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
