/** The Pagefind index. It is fed each lesson's words and never its page, so it cannot see a key. */
import type { PagefindIndex } from "pagefind";
import type { Course, Lesson, SearchSection } from "../course/types.ts";
import { relativeUrl } from "../course/urls.ts";
import { hashOf } from "../hash.ts";
import { escapeHtml } from "../html/escape.ts";
import { ASSETS_FOLDER } from "./assets.ts";

export const SEARCH_FOLDER = `${ASSETS_FOLDER}search/`;

/** The theme has a search box of its own. */
const PAGEFIND_INTERFACE = /^pagefind-(.*ui|highlight)\./;

export interface SearchIndex {
  add(lesson: Lesson, sections: SearchSection[]): void;
  finish(): Promise<{ url: string; content: Uint8Array }[]>;
}

/** Changes whenever the index might. It renders nothing. */
export function searchFingerprint(course: Course): string {
  const lessons = course.lessons
    .filter(isSearched)
    .map(({ url, title, fingerprint }) => [url, title.text, fingerprint]);
  return hashOf(course.settings.lang, lessons);
}

/** Pagefind indexes in a process of its own while the caller goes on. */
export function startSearchIndex(course: Course): SearchIndex {
  const opening = openIndex(course.settings.lang);
  const work: Promise<unknown>[] = [];
  // A failure waits for `finish`, where it would otherwise end the process as an unhandled rejection.
  const keep = (promise: Promise<unknown>): void => {
    promise.catch(() => {});
    work.push(promise);
  };
  keep(opening);

  return {
    add(lesson, sections) {
      if (!isSearched(lesson)) return;
      const page = { url: relativeUrl("", lesson.url), content: searchPage(lesson, sections) };
      keep(opening.then((index) => index.addHTMLFile(page)).then(checked));
    },
    async finish() {
      const index = await opening;
      try {
        await Promise.all(work);
        const { files } = checked(await index.getFiles());
        return files
          .filter(({ path }) => !PAGEFIND_INTERFACE.test(path))
          .map(({ path, content }) => ({ url: SEARCH_FOLDER + path.replaceAll("\\", "/"), content }))
          .sort((a, b) => (a.url < b.url ? -1 : 1));
      } finally {
        await index.deleteIndex();
      }
    },
  };
}

function isSearched(lesson: Lesson): boolean {
  return !lesson.source.frontMatter.hidden;
}

/** One index for the whole course: with one for each language, a search would miss the other languages' lessons. */
async function openIndex(lang: string): Promise<PagefindIndex> {
  const { createIndex } = await import("pagefind");
  const { index } = checked(await createIndex({ forceLanguage: lang.toLowerCase().replaceAll("_", "-") }));
  if (!index) throw new Error("Pagefind made no index.");
  return index;
}

function checked<Response extends { errors: string[] }>(response: Response): Response {
  if (response.errors.length > 0) throw new Error(`Pagefind: ${response.errors.join("; ")}`);
  return response;
}

/** Pagefind makes a result of each heading that has an id. */
function searchPage(lesson: Lesson, sections: SearchSection[]): string {
  const body = sections.map(({ heading, text }) => {
    const title = heading ? `<h2 id="${escapeHtml(heading.id)}">${escapeHtml(heading.text)}</h2>` : "";
    return `${title}<p>${escapeHtml(text)}</p>`;
  });
  return `<html><body><h1>${escapeHtml(lesson.title.text)}</h1>${body.join("")}</body></html>`;
}
