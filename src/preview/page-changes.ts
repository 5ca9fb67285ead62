/** Finds the pages that an edit changed, so that a preview writes only those. */
import type { Page, Site } from "../build/site.ts";
import type { Course } from "../course/types.ts";
import { hashOf } from "../hash.ts";
import { surroundingsFingerprint } from "../site/pages.ts";

/** Keys that matter only to a lesson's own page. Its fingerprint and its notices stand for these. */
const KEYS_OF_ONE_PAGE = new Set(["body", "fingerprint", "other", "lines", "labels", "diagnostics"]);

export class PageChanges {
  /** By each page's path. */
  readonly #written = new Map<string, string>();
  readonly #surroundings = new Map<string, string>();
  #stamps = new Map<string, string>();
  #shape = "";

  /** The pages that differ from what was last written. `extraOf` gives what else a page is drawn from. */
  find({ course, pages }: Site, extraOf: (page: Page) => unknown): Page[] {
    // Most edits stay within one lesson, and working out every page's surroundings would take most of the build.
    const shape = shapeOf(course);
    if (shape !== this.#shape) this.#surroundings.clear();
    this.#shape = shape;

    this.#stamps = new Map();
    for (const page of pages) {
      const surroundings = this.#surroundings.get(page.path) ?? surroundingsOf(course, page);
      this.#surroundings.set(page.path, surroundings);
      this.#stamps.set(page.path, hashOf(surroundings, "lesson" in page && page.lesson.fingerprint, extraOf(page)));
    }
    for (const [path, stamp] of this.#written) if (this.#stamps.get(path) !== stamp) this.#written.delete(path);
    return pages.filter(({ path }) => !this.#written.has(path));
  }

  /** Changes whenever the page does. */
  stampOf(path: string): string {
    return this.#stamps.get(path) ?? "";
  }

  /** Takes note that these pages are on the disk as `find` last saw them. */
  markWritten(paths: string[]): void {
    for (const path of paths) this.#written.set(path, this.stampOf(path));
  }

  /** Makes every page count as changed. */
  forget(): void {
    this.#written.clear();
  }
}

/** A hash of what a page takes from the rest of the course. */
function surroundingsOf(course: Course, page: Page): string {
  return "lesson" in page ? surroundingsFingerprint(course, page.lesson) : hashOf(page.view);
}

/** All of a course that one lesson's page can show of another. */
function shapeOf({ lessons, files, settings, ...rest }: Course): string {
  const known = new Set<unknown>(lessons);
  // Lessons refer to each other, so each is written once and otherwise named by its URL.
  const whole = { ...rest, lessons: lessons.map((lesson) => ({ ...lesson })), files: [...files.keys()] };
  const shape = JSON.stringify(whole, (key, value) => {
    if (KEYS_OF_ONE_PAGE.has(key)) return undefined;
    return known.has(value) ? value.url : value;
  });
  return JSON.stringify(settings) + shape;
}
