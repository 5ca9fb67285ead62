/** Finds the pages that an edit changed, so that a preview writes only those. */

import type { Course } from "../course/types.ts";
import type { Page } from "../eleventy/pages.ts";
import { hashOf } from "../hash.ts";

/** What matters only to a lesson's own page. Its fingerprint and its notices stand for these. */
const OWN_AFFAIRS = new Set(["body", "fingerprint", "other", "lines", "labels", "diagnostics"]);

export class PageChanges {
  #written = new Map<string, string>();
  #pending = new Map<string, string>();
  #shape = "";
  #surroundings = new Map<string, string>();

  /** The pages that differ from what was last written. Until `commit`, none counts as written. */
  among(pages: Page[], course: Course): Page[] {
    // Most edits stay within one lesson, and working out every page's surroundings would take most of the build.
    const shape = shapeOf(course);
    if (shape !== this.#shape) this.#surroundings.clear();
    this.#shape = shape;

    this.#pending = new Map();
    const changed = pages.flatMap((page) => {
      const surroundings = this.#surroundings.get(page.inputPath) ?? page.surroundingsStamp();
      const stamp = hashOf(surroundings, page.ownStamp());
      this.#surroundings.set(page.inputPath, surroundings);
      this.#pending.set(page.inputPath, stamp);
      if (this.#written.get(page.inputPath) === stamp) return [];
      return { ...page, render: (wrapped: boolean) => page.render(wrapped) + catchUpScript(stamp) };
    });
    this.forget();
    return changed;
  }

  commit(): void {
    this.#written = this.#pending;
  }

  forget(): void {
    this.#written = new Map();
  }
}

function shapeOf({ lessons, files, settings, ...rest }: Course): string {
  const known = new Set<unknown>(lessons);
  // Lessons refer to each other, so each is written once and otherwise named by its URL.
  const whole = { ...rest, lessons: lessons.map((lesson) => ({ ...lesson })), files: [...files.keys()] };
  const shape = JSON.stringify(whole, (key, value) => {
    if (OWN_AFFAIRS.has(key)) return undefined;
    return known.has(value) ? value.url : value;
  });
  return JSON.stringify(settings) + shape;
}

/** A page that is still loading misses Eleventy's signal to reload, so it looks twice for a newer self. */
function catchUpScript(stamp: string): string {
  const look = `fetch("").then((r) => r.text()).then((t) => t.includes("${stamp}") || location.reload(), () => {})`;
  return `<script>addEventListener("load", () => [400, 2500].map((ms) => setTimeout(() => ${look}, ms)))</script>\n`;
}
