import type { MarkdownIt, StateBlock, StateInline } from "markdown-it";
import { contextOf } from "../context.ts";
import { INTERRUPTS, lineStartingWith, matchHere, nextIndex } from "../scanning.ts";

/** markdown-it's `text` rule stops at these characters, but would read on past a star. */
const TEXT_BEFORE_STAR = /[^\n!#$%&*+\-:<=>@[\\\]^_`{}~★]+/y;
/** A link definition that nothing can use. Markdown would show it if it came straight after a line of text. */
const DEFINITION_AS_COMMENT = /^\[(?:\/\/|comment)\]:\s*(?:#|<>)/i;

/** How each kind of comment opens and closes. */
const COMMENTS: [opener: RegExp, closer: RegExp | string][] = [
  [/%%/y, "%%"], // Obsidian
  [/<!(?=--)/y, "-->"],
  [/\{%-?\s*comment\s*-?%\}/y, /\{%-?\s*endcomment\s*-?%\}/g], // Liquid
  [/\{#(?=-?\s[^{}]*#\})/y, "#}"], // Nunjucks and Jinja, whose opener alone may be an id in braces
  [/\{\{?-? ?\/\*/y, /\*\/ ?-?\}\}?/g], // MDX and Hugo
  [/\{::comment\}/y, /\{:\/(?:comment)?\}/g], // kramdown
  [/\{>>/y, "<<}"], // CriticMarkup
  [/\\begin\{comment\}/y, "\\end{comment}"],
  [/\\iffalse\b/y, /\\fi\b/g],
];

/** What may open a comment, to build other patterns from. */
export const COMMENT_OPENERS: string = COMMENTS.map(([opener]) => opener.source).join("|");
const UNESCAPED_OPENER = new RegExp(String.raw`(?<!\\)(?:${COMMENT_OPENERS})`, "g");
const UNESCAPED_OPENER_OR_STAR = new RegExp(`${UNESCAPED_OPENER.source}|★`, "g");

/** A global pattern for the marks that open a comment. */
export function commentOpenerPattern(starComments: boolean): RegExp {
  return starComments ? UNESCAPED_OPENER_OR_STAR : UNESCAPED_OPENER;
}

/** `%% note %%`, `<!-- note -->`, `★note★` and other tools' comments. They leave no token. */
export function comments(md: MarkdownIt): void {
  md.inline.ruler.before("text", "comment", (state, silent) => {
    const { starComments } = contextOf(state);
    const end = commentEnd(state, state.pos, starComments);
    if (end === undefined || end > state.posMax) return starComments && textBeforeStar(state, silent);
    state.pos = end;
    return true;
  });
  md.block.ruler.after("reference", "definition_as_comment", definitionAsComment, INTERRUPTS);
}

function definitionAsComment(state: StateBlock, line: number, _endLine: number, silent: boolean): boolean {
  if (!DEFINITION_AS_COMMENT.test(lineStartingWith(state, line, "[") ?? "")) return false;
  if (!silent) state.line = line + 1;
  return true;
}

/** The end of the comment that opens at `start`, if one does and is closed. */
export function commentEnd(state: { src: string }, start: number, starComments: boolean): number | undefined {
  const closeAt = (closer: RegExp | string, from: number): number | undefined => {
    const close = nextIndex(state, closer, from);
    if (close < 0) return undefined;
    if (typeof closer === "string") return close + closer.length;
    closer.lastIndex = close;
    return close + (closer.exec(state.src)?.[0].length ?? 0);
  };
  const first = state.src[start] ?? " ";
  if (first === "★") return starComments ? closeAt("★", start + 1) : undefined;
  for (const [opener, closer] of "%<{\\".includes(first) ? COMMENTS : []) {
    opener.lastIndex = start;
    if (opener.test(state.src)) return closeAt(closer, opener.lastIndex);
  }
  return undefined;
}

function textBeforeStar(state: StateInline, silent: boolean): boolean {
  const [text] = matchHere(state, TEXT_BEFORE_STAR) ?? [];
  if (!text) return false;
  if (!silent) state.pending += text;
  state.pos += text.length;
  return true;
}
