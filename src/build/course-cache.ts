/** Spares a build the parsing of a course in which nothing has changed. */
import { isDeepStrictEqual } from "node:util";
import type { CourseFolder } from "../course/folder/types.ts";
import type { Course, Lesson, RenderedLesson } from "../course/types.ts";
import type { DiskCache } from "../disk-cache.ts";
import { hashOf } from "../hash.ts";
import { recallLesson } from "./lesson-cache.ts";

/** No lesson's path ends in a slash. */
export const COURSE_ENTRY = "course/";

const QUESTIONS = ["findByPath", "findByName", "urlOfFile", "readText"] as const;
type Question = (typeof QUESTIONS)[number];
type Call = { question: Question; args: unknown[]; answer: unknown };

/** A course is made of nothing but its folder's contents, and the folder's answers to what the lessons asked. */
interface Stored {
  contents: Omit<CourseFolder, Question>;
  calls: Call[];
  course: Course;
}

export class CourseCache {
  readonly #cache?: DiskCache;
  readonly #fingerprint: string;
  readonly #stored?: Stored;

  /** `context` holds what else the course depends on. Diagnostics name files from the working directory. */
  constructor(cache: DiskCache | undefined, context: unknown) {
    this.#cache = cache;
    this.#fingerprint = hashOf(process.cwd(), context);
    this.#stored = cache?.get<Stored>(COURSE_ENTRY, this.#fingerprint);
  }

  /** What the last course's links looked for in the site around it, and what they found. */
  get siteLinks(): Course["siteLinks"] {
    return this.#stored?.course.siteLinks ?? { targets: [], urls: {} };
  }

  /**
   * The last course, if it would be made again from `folder` and all its lessons are cached. Mutates `folder`, so the
   * caller must not make a course from it.
   */
  restore(folder: CourseFolder): { course: Course; rendered: Map<Lesson, RenderedLesson> } | undefined {
    if (!this.#stored) return undefined;
    const { contents, calls, course } = this.#stored;
    if (!calls.every(({ question, args, answer }) => isSame(ask(folder, question, args), answer))) return undefined;
    // Only now, since a question can add to the contents.
    if (!isSame(contentsOf(folder), contents)) return undefined;
    const rendered = new Map<Lesson, RenderedLesson>();
    for (const lesson of course.lessons) {
      const result = recallLesson(lesson, this.#cache);
      if (!result) return undefined;
      rendered.set(lesson, result);
    }
    return { course, rendered };
  }

  /** Whether most lessons must be rendered again. A new or moved lesson renumbers the rest. */
  isMostlyStale({ settings, markdownFiles }: CourseFolder): boolean {
    const before = this.#stored?.contents;
    if (!before || !isSame(settings, before.settings)) return true;
    return [...markdownFiles.keys()].some((path) => !before.markdownFiles.has(path));
  }

  /** Gives the folder to make a course from, and a way to store that course with all that it was made from. */
  record(folder: CourseFolder): { folder: CourseFolder; save(course: Course): void } {
    const calls: Call[] = [];
    const listening = QUESTIONS.map((question) => [
      question,
      (...args: unknown[]) => {
        const answer = ask(folder, question, args);
        calls.push(structuredClone({ question, args, answer }));
        return answer;
      },
    ]);
    return {
      folder: { ...folder, ...Object.fromEntries(listening) },
      save: (course) => {
        this.#cache?.set(COURSE_ENTRY, this.#fingerprint, {
          contents: contentsOf(folder),
          calls,
          course,
        } satisfies Stored);
      },
    };
  }
}

function ask(folder: CourseFolder, question: Question, args: unknown[]): unknown {
  return Reflect.apply(folder[question], folder, args);
}

function contentsOf({ findByPath, findByName, urlOfFile, readText, ...contents }: CourseFolder): Stored["contents"] {
  return contents;
}

/** Storing loses prototypes, so compare like with like. */
function isSame(fresh: unknown, stored: unknown): boolean {
  return isDeepStrictEqual(structuredClone(fresh), stored);
}
