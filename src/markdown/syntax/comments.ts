import type { MarkdownIt, StateInline } from "markdown-it";
import { contextOf } from "../context.ts";
import { matchHere, nextIndex } from "../scanning.ts";

/** markdown-it's `text` rule stops at these characters, but would read on past a star. */
const TEXT_BEFORE_STAR = /[^\n!#$%&*+\-:<=>@[\\\]^_`{}~★]+/y;

/** `%% note %%`, `<!-- note -->` and `★note★` inside a paragraph. They leave no token. */
export function comments(md: MarkdownIt): void {
  md.inline.ruler.before("text", "comment", (state, silent) => {
    const { starComments } = contextOf(state);
    const end = commentEnd(state, state.pos, starComments);
    if (end === undefined || end > state.posMax) return starComments && textBeforeStar(state, silent);
    state.pos = end;
    return true;
  });
}

/** The end of the comment that opens at `start`, if one does and is closed. */
export function commentEnd(state: { src: string }, start: number, starComments: boolean): number | undefined {
  const closeAt = (closer: string, from: number): number | undefined => {
    const close = nextIndex(state, closer, from);
    return close < 0 ? undefined : close + closer.length;
  };
  switch (state.src[start]) {
    case "%":
      return state.src[start + 1] === "%" ? closeAt("%%", start + 2) : undefined;
    case "<":
      return state.src.startsWith("<!--", start) ? closeAt("-->", start + 2) : undefined;
    case "★":
      return starComments ? closeAt("★", start + 1) : undefined;
    default:
      return undefined;
  }
}

function textBeforeStar(state: StateInline, silent: boolean): boolean {
  const [text] = matchHere(state, TEXT_BEFORE_STAR) ?? [];
  if (!text) return false;
  if (!silent) state.pending += text;
  state.pos += text.length;
  return true;
}
