/** Builds the search index, or takes it from the cache when no lesson has changed. */
import type { Course, Lesson, RenderedLesson } from "../course/types.ts";
import { type Diagnostic, diagnose } from "../diagnostics/diagnostic.ts";
import { messageOf } from "../diagnostics/usage-error.ts";
import type { DiskCache } from "../disk-cache.ts";
import { searchFingerprint, startSearchIndex } from "../site/search.ts";
import { placeOfPath } from "./locations.ts";

/** No lesson's path ends in a slash. */
export const SEARCH_ENTRY = "search/";

type IndexFiles = { url: string; content: Uint8Array }[];

export class SearchIndexer {
  readonly #cache?: DiskCache;
  #collect: () => Promise<IndexFiles> = async () => [];

  constructor(cache?: DiskCache) {
    this.#cache = cache;
  }

  /** Returns the function to give each lesson to, unless the cache has the whole index. */
  start(course: Course): ((lesson: Lesson, rendered: RenderedLesson) => void) | undefined {
    const fingerprint = searchFingerprint(course);
    const cached = this.#cache?.get<IndexFiles>(SEARCH_ENTRY, fingerprint);
    if (cached) {
      this.#collect = async () => cached;
      return undefined;
    }
    const index = startSearchIndex(course);
    this.#collect = async () => {
      const files = await index.finish();
      this.#cache?.set(SEARCH_ENTRY, fingerprint, files);
      return files;
    };
    return (lesson, { search }) => index.add(lesson, search);
  }

  /** If Pagefind fails there are no files, so that the old index goes too: it may hold what is now withheld. */
  finish(course: Course, diagnostics: Diagnostic[]): Promise<IndexFiles> {
    return this.#collect().catch((error) => {
      const message = `The site has no search, because its index could not be built: ${messageOf(error)}`;
      const hint = "Pagefind needs a program of its own, which npm leaves out when run with --omit=optional.";
      diagnostics.push(diagnose("search-failed", placeOfPath(course.dir), message, hint));
      return [];
    });
  }
}
