/** Keeps rendered lessons, in memory and in the cache, with their HTML compressed. */
import type { Lesson, RenderedLesson } from "../course/types.ts";
import type { DiskCache } from "../disk-cache.ts";
import { type Compressed, compress, decompressText } from "./compress.ts";

interface Packed {
  html: Compressed;
  rest: Omit<RenderedLesson, "html">;
}

export function recallLesson({ source, fingerprint }: Lesson, cache?: DiskCache): RenderedLesson | undefined {
  const packed = cache?.get<Packed>(source.path, process.cwd() + fingerprint);
  return packed && unpacked(packed);
}

/** Returns the lesson in the form to hold on to. */
export function storeLesson(
  { source, fingerprint }: Lesson,
  result: RenderedLesson,
  cache?: DiskCache,
): RenderedLesson {
  const { html, ...rest } = result;
  const packed = { html: compress(Buffer.from(html)), rest };
  cache?.set(source.path, process.cwd() + fingerprint, packed);
  return unpacked(packed);
}

function unpacked({ html, rest }: Packed): RenderedLesson {
  return {
    ...rest,
    get html() {
      return decompressText(html);
    },
  };
}
