/** Renders a course's lessons, or takes them from memory or from the cache. */
import { setImmediate } from "node:timers/promises";
import { lessonFailure } from "../course/resolve/page.ts";
import type { Lesson, LoadedCourse, LoadedLesson, RenderedLesson } from "../course/types.ts";
import type { DiskCache } from "../disk-cache.ts";
import { escapeHtml } from "../html/escape.ts";
import type { Formulas } from "../html/typeset.ts";
import { recallLesson, storeLesson } from "./lesson-cache.ts";
import type { MathsThread } from "./maths-thread.ts";

export type OnProgress = (done: number, total: number) => void;

interface RenderOptions {
  onProgress?: OnProgress;
  maths?: MathsThread;
  /** The course's loader will not be called again, so each lesson's tokens can go once it is rendered. */
  isLastUse?: boolean;
}

export class LessonRenderer {
  readonly #cache?: DiskCache;
  #last = new Map<string, RenderedLesson>();

  constructor(cache?: DiskCache) {
    this.#cache = cache;
  }

  /** The results are in reading order. */
  async renderAll(
    course: LoadedCourse,
    { onProgress, maths, isLastUse }: RenderOptions,
  ): Promise<Map<Lesson, RenderedLesson>> {
    const results = new Map<Lesson, RenderedLesson>();
    for (const lesson of course.lessons) {
      const formulas = await maths?.formulasOf(lesson.source);
      const result = this.#last.get(keyOf(lesson)) ?? renderCached(lesson, this.#cache, formulas);
      results.set(lesson, result);
      if (isLastUse) lesson.dropTokens();
      if (!onProgress) continue;
      onProgress(results.size, course.lessons.length);
      // A step that is long enough to show its progress must also hear Ctrl-C.
      await setImmediate();
    }
    this.#last = new Map([...results].map(([lesson, result]) => [keyOf(lesson), result]));
    return results;
  }
}

function renderCached(lesson: LoadedLesson, cache?: DiskCache, formulas?: Formulas): RenderedLesson {
  try {
    return recallLesson(lesson, cache) ?? storeLesson(lesson, lesson.render(formulas), cache);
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
