/** Gets a course loaded and rendered with the least work: from memory, from the cache, or on two cores. */
import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import { readCourseFolder } from "../course/folder/read.ts";
import type { LoadOptions } from "../course/load.ts";
import type { Course, Lesson, RenderedLesson } from "../course/types.ts";
import { packagePath } from "../package-files.ts";
import { CourseCache } from "./course-cache.ts";
import type { DiskCache } from "./disk-cache.ts";
import type { RenderedCourse } from "./lesson-renderer.ts";

/** A second thread must start and parse the course before it renders anything, which a smaller course does not repay. */
const FILES_FOR_A_THREAD = 400;

/** Gives the function that hears of each of a course's lessons, in reading order. */
export type Listen = (course: Course) => (lesson: Lesson, rendered: RenderedLesson) => void;

export interface Reading {
  course: Course;
  rendered: RenderedCourse;
}

export type ReadCourse = (listen?: Listen) => Promise<Reading>;

export function createCourseReader(options: LoadOptions, cache?: DiskCache): ReadCourse {
  // A preview keeps the parsed lessons for its next build.
  if (cache && !options.preview) return (listen) => readThroughCache(options, cache, listen);
  let read: ReadCourse | undefined;
  return async (listen) => {
    read ??= await createParsingReader(options, cache);
    return read(listen);
  };
}

async function readThroughCache(options: LoadOptions, cache: DiskCache, listen?: Listen): Promise<Reading> {
  const courses = new CourseCache(cache);
  const first = readCourseFolder(options.dir, { ...options, now: new Date() });
  const stale = courses.isMostlyStale(first);
  const course = stale ? undefined : courses.restore(first);
  if (course) {
    const rendered: RenderedCourse = new Map(course.lessons.map((lesson) => [lesson, lesson.render()]));
    const hear = listen?.(course);
    for (const [lesson, result] of rendered) hear?.(lesson, result);
    return { course, rendered };
  }

  const worthAThread = stale && first.markdownFiles.size >= FILES_FOR_A_THREAD && availableParallelism() > 1;
  const thread = worthAThread ? startThread(options, cache) : undefined;
  try {
    const recording = courses.record(readCourseFolder(options.dir, { ...options, now: new Date(), previous: first }));
    const read = await createParsingReader({ ...options, folder: recording.folder }, cache);
    const reading = await read(listen);
    recording.save(reading.course);
    // Lets go of the lessons' tokens.
    for (const [lesson, result] of reading.rendered) lesson.render = () => result;
    return reading;
  } finally {
    await thread?.terminate();
  }
}

/** Loading the parser takes a good part of a build in which nothing changed, so only this does it. */
async function createParsingReader(options: LoadOptions, cache?: DiskCache): Promise<ReadCourse> {
  const [{ createCourseLoader }, { LessonRenderer }] = await Promise.all([
    import("../course/load.ts"),
    import("./lesson-renderer.ts"),
  ]);
  const load = createCourseLoader(options);
  const renderer = new LessonRenderer(cache);
  return async (listen) => {
    const course = load();
    return { course, rendered: await renderer.renderAll(course, listen?.(course)) };
  };
}

function startThread(options: LoadOptions, cache: DiskCache): Worker {
  const workerData = { options, cacheFolder: cache.folder };
  // Under a lower limit V8 collects garbage sooner. If the thread runs out, the build does the rest.
  const settings = { workerData, execArgv: [], resourceLimits: { maxOldGenerationSizeMb: 1000 } };
  return new Worker(packagePath("dist/eleventy/render-worker.js"), settings).on("error", () => {});
}
