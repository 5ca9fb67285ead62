/** Builds the search index, or takes it from the cache when no lesson has changed. */
import type { Course, Lesson, RenderedLesson } from "../course/types.ts";
import { type Diagnostic, diagnose } from "../diagnostics/diagnostic.ts";
import { messageOf } from "../diagnostics/usage-error.ts";
import type { DiskCache } from "../disk-cache.ts";
import { searchFingerprint, startSearchIndex } from "../site/search.ts";
import { placeOfPath } from "./locations.ts";

/** No lesson's path ends in a slash. */
export const SEARCH_ENTRY = "search/";

/** If Pagefind fails there are no files, so that the old index goes too: it may hold what is now withheld. */
export interface SearchIndex {
  files: { url: string; content: Uint8Array }[];
  diagnostics: Diagnostic[];
}

export interface SearchIndexer {
  add(lesson: Lesson, rendered: RenderedLesson): void;
  finish(): Promise<SearchIndex>;
}

/** Starts on a course's index. The caller adds each lesson as it is rendered. */
export function startSearchIndexer(course: Course, cache?: DiskCache): SearchIndexer {
  const fingerprint = searchFingerprint(course);
  const cached = cache?.get<SearchIndex["files"]>(SEARCH_ENTRY, fingerprint);
  if (cached) return { add() {}, finish: async () => ({ files: cached, diagnostics: [] }) };
  const index = startSearchIndex(course);
  return {
    add: (lesson, { search }) => index.add(lesson, search),
    async finish() {
      try {
        const files = await index.finish();
        cache?.set(SEARCH_ENTRY, fingerprint, files);
        return { files, diagnostics: [] };
      } catch (error) {
        const message = `The site has no search, because its index could not be built: ${messageOf(error)}`;
        const hint = "Pagefind needs a program of its own, which npm leaves out when run with --omit=optional.";
        return { files: [], diagnostics: [diagnose("search-failed", placeOfPath(course.dir), message, hint)] };
      }
    },
  };
}
