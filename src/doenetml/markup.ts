import type { Markup } from "../markdown/doenet/markup.ts";
import { countNewlines } from "../markdown/scanning.ts";
import { metaOf, placeOf } from "../markdown/tokens.ts";
import type { DoenetContext, Renderers } from "./context.ts";
import type { TokenNode } from "./token-tree.ts";
import { element, type Node, raw } from "./tree.ts";

export const MARKUP_RENDERERS: Renderers = { doenet_open: typedMarkup };

/** The author's DoenetML as it was typed, with the Markdown of its prose elements converted in place. */
function typedMarkup({ token, children }: TokenNode, context: DoenetContext): Node[] {
  const { texPreamble } = metaOf(token);
  const markup = metaOf(token).markup as Markup;
  const source = context.wholeLesson && markup.prose.length === 0 ? withoutDocumentTags(markup) : markup.source;
  let { file, line } = placeOf(token);
  let done = 0;
  const pieces: Node[] = [];
  const copyUpTo = (end: number, resumeAt: number): void => {
    const typed = source.slice(done, end);
    pieces.push(raw(token.markup === "```" ? typed : withoutComments(typed), { file, line }));
    line += countNewlines(source, done, resumeAt);
    done = resumeAt;
  };
  for (const [index, { name, contentStart, contentEnd }] of markup.prose.entries()) {
    copyUpTo(contentStart, contentEnd);
    pieces.push({ ...element(name, {}, context.render(children[index]?.children ?? [])), typed: "content" });
  }
  copyUpTo(source.length, source.length);
  const whole: Node = { ...element(markup.elements[0]?.name ?? "div", {}, pieces), typed: "markup" };
  // A page gives the viewer the macros itself.
  return texPreamble && context.wholeLesson ? [element("m", {}, [texPreamble]), whole] : [whole];
}

/** The line breaks stay, so that lines still count. */
function withoutComments(typed: string): string {
  return typed.replace(/<!\[CDATA\[.*?(?:\]\]>|$)|(<!--.*?(?:-->|$))/gs, (whole, comment?: string) => {
    return comment?.replace(/[^\n]/g, "") ?? whole;
  });
}

/** A lesson is one document, so another inside it becomes a section. */
function withoutDocumentTags({ source, elements }: Markup): string {
  const document = elements.find(({ name, closed }) => name === "document" && closed);
  if (!document) return source;
  return `<section noAutoTitle>${source.slice(document.contentStart, document.contentEnd)}</section>`;
}
