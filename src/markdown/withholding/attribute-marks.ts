/** Braces that withhold what they follow, as markdown-it-attrs reads them: `**42**{.answer}`, or a paragraph's last word. */
import type { MarkdownIt, StateCore, StateInline } from "markdown-it";
import { readAttributes, splitTrailingAttributes } from "../attributes.ts";
import { contextOf } from "../context.ts";
import { matchHere } from "../scanning.ts";
import { makeToken } from "../tokens.ts";
import { markWithheld, withheldByAttributes } from "./policy.ts";

const EMPHASIS_MARKS = /(?:\*+|_+|~~|==)$/;
const BRACES = /\{[^{}\n]{1,300}\}/y;
const BRACES_AT_START = /^\{[^{}\n]{1,300}\}(?=[ \t]*\n)/;
const BRACES_AFTER_SPACE = /\s\{[^{}]*\}\s*$/;
const BRACES_AFTER_BRACKET = /\]\{[^{}]*\}\s*$/;

export function attributeMarks(md: MarkdownIt): void {
  md.core.ruler.before("inline", "withheld_paragraphs", markParagraphs);
  md.inline.ruler.before("kramdown_styling", "withheld_inline", noteBraces);
  md.core.ruler.after("inline", "withheld_emphasis", markInline);
}

/** Whether a heading's last braces belong to a withheld span in it, as in `## Question 1 [42]{.answer}`. */
export function endsInWithheldSpan(title: string): boolean {
  const { attributes } = BRACES_AFTER_BRACKET.test(title) ? splitTrailingAttributes(title) : {};
  return attributes !== undefined && withheldByAttributes(attributes) !== undefined;
}

function markParagraphs(state: StateCore): void {
  for (const [index, token] of state.tokens.entries()) {
    const text = token.type === "paragraph_open" ? (state.tokens[index + 1]?.content ?? "") : "";
    const braces = text.endsWith("}")
      ? BRACES_AFTER_SPACE.exec(text.slice(-300))?.[0].trim()
      : BRACES_AT_START.exec(text)?.[0];
    const attributes = braces === undefined ? undefined : readAttributes(braces);
    if (attributes?.classes.length) markWithheld(token, withheldByAttributes(attributes), contextOf(state));
  }
}

/** Emphasis is paired only after the inline rules have run, so this leaves a note for `markInline`. */
function noteBraces(state: StateInline, silent: boolean): boolean {
  if (silent || state.pending || state.src[state.pos] !== "{") return false;
  const followsElement =
    state.tokens.at(-1)?.type.startsWith("math_") ||
    EMPHASIS_MARKS.test(state.src.slice(Math.max(0, state.pos - 2), state.pos));
  // Jekyll puts a colon after the brace.
  const [typed = ""] = (followsElement && matchHere(state, BRACES)) || [];
  const attributes = readAttributes(typed.replace("{:", "{"));
  const what = attributes?.classes.length ? withheldByAttributes(attributes) : undefined;
  if (!what) return false;
  state.push("withheld_braces", "", 0).info = what;
  state.pos += typed.length;
  return true;
}

function markInline(state: StateCore): void {
  for (const { children } of state.tokens) {
    for (const [at, note] of children?.entries() ?? []) {
      if (!children || note.type !== "withheld_braces") continue;
      // Strong emphasis leaves an empty text after itself.
      let start = children.findLastIndex(
        ({ type, content }, index) => index < at && (type !== "text" || content !== ""),
      );
      for (let depth = children[start]?.nesting ?? 0; depth < 0 && start > 0; )
        depth += children[--start]?.nesting ?? 0;
      const element = children[start];
      if (element) markWithheld(element, note.info === "hidden" ? "hidden" : "solution", contextOf(state));
      children[at] = makeToken("text");
    }
  }
}
