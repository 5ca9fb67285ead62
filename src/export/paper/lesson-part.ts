import type { Lesson, RenderedLesson } from "../../course/types.ts";
import { htmlAttributes } from "../../html/escape.ts";
import { directionOf } from "../../site/direction.ts";
import type { Printout } from "./printer.ts";
import type { PrintedLesson } from "./protocol.ts";

interface Setting extends Pick<PrintedLesson, "form" | "variant" | "level" | "keys"> {
  className: string;
  /** The name of its `@page` rule. */
  page: string;
  /** The HTML above the lesson. */
  heading: string;
}

export function lessonPart(
  { url, lang, labels }: Lesson,
  { html, activities }: RenderedLesson,
  { className, page, heading, ...printed }: Setting,
): Printout["parts"][number] {
  const attributes = htmlAttributes({ class: className, style: `page: ${page}`, lang, dir: directionOf(lang) });
  const words = { hintsAndSolutions: labels.bookSolutions, page: labels.bookPage, answer: labels.answer };
  return {
    html: `<section${attributes}>${heading}<div class="prose"></div></section>`,
    lesson: { url, html, words, ...printed },
    activities,
  };
}
