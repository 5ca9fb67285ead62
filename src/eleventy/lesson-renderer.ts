/** Renders a course's lessons, or takes them from memory or from the cache. */
import { setImmediate } from "node:timers/promises";
import type { Course, Lesson, RenderedLesson } from "../course/types.ts";
import { diagnose } from "../diagnostics/diagnostic.ts";
import { messageOf } from "../diagnostics/usage-error.ts";
import { escapeHtml } from "../html/escape.ts";
import type { DiskCache } from "./disk-cache.ts";

export type RenderedCourse = Map<Lesson, RenderedLesson>;

export class LessonRenderer {
  readonly #cache?: DiskCache;
  #last = new Map<string, RenderedLesson>();

  constructor(cache?: DiskCache) {
    this.#cache = cache;
  }

  /** `onRendered` hears of each lesson in reading order. */
  async renderAll(
    course: Course,
    onRendered?: (lesson: Lesson, result: RenderedLesson) => void,
  ): Promise<RenderedCourse> {
    const results: RenderedCourse = new Map();
    for (const lesson of course.lessons) {
      const result = this.#last.get(keyOf(lesson)) ?? this.#render(lesson);
      results.set(lesson, result);
      if (!onRendered) continue;
      onRendered(lesson, result);
      // The listener may be feeding another process.
      await setImmediate();
    }
    this.#last = new Map([...results].map(([lesson, result]) => [keyOf(lesson), result]));
    return results;
  }

  #render(lesson: Lesson): RenderedLesson {
    const cached = this.#cache?.get<RenderedLesson>(lesson.source.path, lesson.fingerprint);
    if (cached) return cached;
    try {
      const result = lesson.render();
      this.#cache?.set(lesson.source.path, lesson.fingerprint, result);
      return result;
    } catch (error) {
      return failed(lesson, error);
    }
  }
}

function keyOf({ source, fingerprint }: Lesson): string {
  return `${source.path}\0${fingerprint}`;
}

function failed({ source }: Lesson, error: unknown): RenderedLesson {
  const message = `This lesson could not be rendered: ${messageOf(error)}`;
  const hint =
    "If the project adds markdown-it plugins, try without them. Otherwise please report this, with the lesson.";
  return {
    html: `<p class="lesson-error">${escapeHtml(message)}</p>`,
    doenetML: "",
    activities: [],
    headings: [],
    search: [],
    uses: { math: false, mermaid: false },
    diagnostics: [diagnose("render-failed", { file: source.file, line: 1 }, message, hint)],
  };
}
