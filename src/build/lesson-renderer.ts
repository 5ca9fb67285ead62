/** Renders a course's lessons, or takes them from memory or from the cache. */
import { setImmediate } from "node:timers/promises";
import { lessonFailure } from "../course/resolve/page.ts";
import type { Course, Lesson, RenderedLesson } from "../course/types.ts";
import type { DiskCache } from "../disk-cache.ts";
import { escapeHtml } from "../html/escape.ts";
import { recallLesson, storeLesson } from "./lesson-cache.ts";
import type { MathsThread } from "./maths-thread.ts";

export type RenderedCourse = Map<Lesson, RenderedLesson>;

export class LessonRenderer {
  readonly #cache?: DiskCache;
  readonly #maths?: MathsThread;
  #last = new Map<string, RenderedLesson>();

  constructor(cache?: DiskCache, maths?: MathsThread) {
    this.#cache = cache;
    this.#maths = maths;
  }

  /** `onRendered` hears of each lesson in reading order. */
  async renderAll(
    course: Course,
    onRendered?: (lesson: Lesson, result: RenderedLesson) => void,
  ): Promise<RenderedCourse> {
    const results: RenderedCourse = new Map();
    for (const lesson of course.lessons) {
      await this.#maths?.awaitFormulas(lesson.source);
      const result = this.#last.get(keyOf(lesson)) ?? renderCached(lesson, this.#cache);
      results.set(lesson, result);
      if (!onRendered) continue;
      onRendered(lesson, result);
      // The listener may be feeding another process.
      await setImmediate();
    }
    this.#last = new Map([...results].map(([lesson, result]) => [keyOf(lesson), result]));
    return results;
  }
}

function renderCached(lesson: Lesson, cache?: DiskCache): RenderedLesson {
  try {
    return recallLesson(lesson, cache) ?? storeLesson(lesson, lesson.render(), cache);
  } catch (error) {
    return failed(lesson, error);
  }
}

function keyOf({ source, fingerprint }: Lesson): string {
  return `${source.path}\0${fingerprint}`;
}

function failed({ source }: Lesson, error: unknown): RenderedLesson {
  const fault = lessonFailure(source.file, error);
  return {
    html: `<p class="lesson-error">${escapeHtml(fault.message)}</p>`,
    doenetML: "",
    activities: [],
    headings: [],
    search: [],
    uses: { math: false, mermaid: false },
    diagnostics: [fault],
  };
}
