/** Gets a course loaded and rendered with the least work: from memory, from the cache, or on two cores. */
import { availableParallelism } from "node:os";
import { readCourseFolder } from "../course/folder/read.ts";
import type { LoadOptions } from "../course/load.ts";
import type { Course, Lesson, RenderedLesson } from "../course/types.ts";
import type { DiskCache } from "../disk-cache.ts";
import { CourseCache } from "./course-cache.ts";
import type { RenderedCourse } from "./lesson-renderer.ts";
import type { MathsThread } from "./maths-thread.ts";

/** A second thread must start and load KaTeX, which a smaller course does not repay. */
const FILES_FOR_A_THREAD = 40;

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
  const thread = worthAThread ? new (await import("./maths-thread.ts")).MathsThread(first) : undefined;
  try {
    const recording = courses.record(readCourseFolder(options.dir, { ...options, now: new Date(), previous: first }));
    const read = await createParsingReader({ ...options, folder: recording.folder }, cache, thread);
    const reading = await read(listen);
    recording.save(reading.course);
    // Lets go of the lessons' tokens.
    for (const [lesson, result] of reading.rendered) lesson.render = () => result;
    return reading;
  } finally {
    await thread?.close();
  }
}

/** Loading the parser takes a good part of a build in which nothing changed, so only this does it. */
async function createParsingReader(options: LoadOptions, cache?: DiskCache, maths?: MathsThread): Promise<ReadCourse> {
  const [{ createCourseLoader }, { LessonRenderer }] = await Promise.all([
    import("../course/load.ts"),
    import("./lesson-renderer.ts"),
  ]);
  const load = createCourseLoader(options);
  const renderer = new LessonRenderer(cache, maths);
  return async (listen) => {
    const course = load();
    return { course, rendered: await renderer.renderAll(course, listen?.(course)) };
  };
}
