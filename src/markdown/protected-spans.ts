import type { ParseContext } from "./context.ts";
import { findElement } from "./doenet/tags.ts";
import { findMath } from "./math/delimiters.ts";
import { nextIndex } from "./scanning.ts";
import { COMMENT_OPENERS, commentEnd } from "./syntax/comments.ts";

/** A stretch of a paragraph or a table row that the block parser must not cut. */
export interface Span {
  kind: "code" | "math" | "display" | "brackets" | "comment" | "element";
  start: number;
  end: number;
}

const OPENER = new RegExp(String.raw`${COMMENT_OPENERS}|\x60+|\\[\s\S]|\$\$?|\[\[|★|<`, "g");
const BLANK_LINE = /\n[ \t>]*(?:\n|$)/g;

/** The next span that opens between `from` and `lineEnd`. Only a comment or an element can run past a blank line. */
export function nextSpan(
  state: { src: string },
  from: number,
  lineEnd: number,
  context: ParseContext,
): Span | undefined {
  for (let start = nextIndex(state, OPENER, from); start >= 0 && start < lineEnd; ) {
    OPENER.lastIndex = start;
    const opener = OPENER.exec(state.src)?.[0] ?? " ";
    const span = spanAt(state, start, opener, lineEnd, context);
    if (span) return span;
    start = nextIndex(state, OPENER, start + opener.length);
  }
  return undefined;
}

function spanAt(
  state: { src: string },
  start: number,
  opener: string,
  lineEnd: number,
  context: ParseContext,
): Span | undefined {
  const span = (kind: Span["kind"], end: number | undefined): Span | undefined =>
    end ? { kind, start, end } : undefined;
  const closeInLine = (closer: string): number | undefined => {
    const close = nextIndex(state, closer, start + opener.length);
    return close >= 0 && close < lineEnd ? close + closer.length : undefined;
  };
  if (opener[0] === "`") return span("code", closeInLine(opener));
  if (opener === "[[") return span("brackets", closeInLine("]]"));
  if (opener === "$" && !opensLines(state.src, start)) return span("math", findMath(state, start, lineEnd)?.end);
  const comment = span("comment", commentEnd(state, start, context.starComments));
  if (comment) return comment;
  if (opener[0] === "$" || opener[0] === "\\") {
    const blankLine = nextIndex(state, BLANK_LINE, start);
    return span("display", findMath(state, start, blankLine < 0 ? state.src.length : blankLine)?.end);
  }
  return span("element", opener === "<" ? findElement(state, start, context.inTask)?.end : undefined);
}

/** Whether a single dollar is written as if it were a double one. */
function opensLines(src: string, dollar: number): boolean {
  return /^(?:[ \t]*\n|\s*\\begin\{)/.test(src.slice(dollar + 1, dollar + 20));
}
