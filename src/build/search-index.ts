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

/** The index of these lessons' words. It never rejects. */
export async function buildSearchIndex(
  course: Course,
  lessons: { lesson: Lesson; rendered: RenderedLesson }[],
  cache?: DiskCache,
): Promise<SearchIndex> {
  const fingerprint = searchFingerprint(course);
  const cached = cache?.get<SearchIndex["files"]>(SEARCH_ENTRY, fingerprint);
  if (cached) return { files: cached, diagnostics: [] };
  try {
    const index = startSearchIndex(course);
    for (const { lesson, rendered } of lessons) index.add(lesson, rendered.search);
    const files = await index.finish();
    cache?.set(SEARCH_ENTRY, fingerprint, files);
    return { files, diagnostics: [] };
  } catch (error) {
    const message = `The site has no search, because its index could not be built: ${messageOf(error)}`;
    const hint = "Pagefind needs a program of its own, which npm leaves out when run with --omit=optional.";
    return { files: [], diagnostics: [diagnose("search-failed", placeOfPath(course.dir), message, hint)] };
  }
}
