import type { MarkdownIt, StateInline } from "markdown-it";
import { readAttributes } from "../attributes.ts";
import { contextOf } from "../context.ts";
import { tokenizeRange } from "../links.ts";
import { nextIndex } from "../scanning.ts";
import { inlineToken, setMeta, textToken } from "../tokens.ts";
import { isWithheld, markWithheld, withheldByAttributes } from "../withholding/policy.ts";

/** Pandoc's `[text]{#id .class}`, and the braces that style a link or a code span. */
export function pandocSpans(md: MarkdownIt): void {
  md.inline.ruler.after("link", "pandoc_span", span);
  md.inline.ruler.push("pandoc_styling", styling);
}

function span(state: StateInline, silent: boolean): boolean {
  // A span inside a link's text would be taken for a link inside a link.
  if (silent || state.src[state.pos] !== "[" || state.src[state.pos + 1] === "[") return false;
  if (nextIndex(state, "]{", state.pos) < 0) return false;
  const close = state.md.helpers.parseLinkLabel(state, state.pos, false);
  const attributes = close < 0 ? undefined : readAttributes(state.src, close + 1);
  if (!attributes || attributes.end > state.posMax) return false;
  const { id, classes, options, end } = attributes;
  // `[0, 1]{x}` is mathematics.
  if (
    !id &&
    classes.length === 0 &&
    options.hidden === undefined &&
    options.style === undefined &&
    options.lang === undefined
  )
    return false;

  const what = withheldByAttributes(attributes);
  const withheld = isWithheld(what, contextOf(state));
  if (withheld) markWithheld(state.push("withheld_span_open", "span", 1), what, contextOf(state));
  if (id) {
    const title = inlineToken([textToken(state.src.slice(state.pos + 1, close))]);
    setMeta(state.push("anchor", "", 0), { target: { kind: "anchor", id, explicit: true, title } });
  }
  const marked = classes.includes("mark");
  if (marked) state.push("mark_open", "mark", 1);
  tokenizeRange(state, state.pos + 1, close);
  if (marked) state.push("mark_close", "mark", -1);
  if (withheld) state.push("withheld_span_close", "span", -1);
  state.pos = end;
  return true;
}

function styling(state: StateInline, silent: boolean): boolean {
  if (silent || state.pending || state.src[state.pos] !== "{") return false;
  const last = state.tokens.at(-1)?.type;
  if (last !== "link_close" && last !== "code_inline") return false;
  const attributes = readAttributes(state.src, state.pos);
  if (!attributes || attributes.end > state.posMax || attributes.id) return false;
  if (attributes.classes.length === 0 && attributes.options.target === undefined) return false;
  const styled = state.tokens.findLast(({ type }) => type === (last === "link_close" ? "link_open" : last));
  if (styled) markWithheld(styled, withheldByAttributes(attributes), contextOf(state));
  state.pos = attributes.end;
  return true;
}
