/**
 * Keeps rendered lessons with their HTML as UTF-8. Typeset maths makes it most of a build's memory, and as a string it
 * takes twice the room, all of it on the heap.
 */
import type { Lesson, RenderedLesson } from "../course/types.ts";
import type { DiskCache } from "../disk-cache.ts";

interface Packed {
  html: Buffer;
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
  const packed = { html: Buffer.from(html), rest };
  cache?.set(source.path, process.cwd() + fingerprint, packed);
  return unpacked(packed);
}

function unpacked({ html, rest }: Packed): RenderedLesson {
  return {
    ...rest,
    get html() {
      return html.toString();
    },
  };
}
