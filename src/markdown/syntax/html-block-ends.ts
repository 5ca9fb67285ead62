import type { MarkdownIt, StateBlock, Token } from "markdown-it";
import { isColonFence } from "../colon-fences.ts";
import { contextOf } from "../context.ts";
import { elementAt } from "../doenet/tags.ts";
import { pushInline } from "../nested.ts";
import { indentOf, lineEnd, lineStart, lineText, nextIndex } from "../scanning.ts";
import { wrapBlockRule } from "../wrap-rule.ts";
import { startsBlockElement } from "./doenet-block.ts";

const PLUS_FENCE = /^\+\+[+>](?:\s|$)/;

/** These end at their own closing mark, and all that is in them is literal. */
const LITERAL: [opening: RegExp, closing: RegExp][] = [
  [/^<(?:script|pre|style|textarea)(?:[\s>]|$)/i, /<\/(?:script|pre|style|textarea)>/gi],
  [/^<!--/, /-->|$/g],
  [/^<\?/, /\?>/g],
  [/^<!\[CDATA\[/, /\]\]>/g],
  [/^<!/, />/g],
];

/**
 * CommonMark's HTML block runs to the next blank line. It would swallow a block's fence, and print a blank's key as
 * text. So a fence or a Doenet element ends it, and one that holds a question is read as Markdown.
 */
export function htmlBlockEnds(md: MarkdownIt): void {
  wrapBlockRule(md, "html_block", (htmlBlock) => (state, startLine, endLine, silent) => {
    const start = lineStart(state, startLine);
    if (state.src[start] !== "<") return false;
    const [, closing] = LITERAL.find(([opening]) => opening.test(lineText(state, startLine))) ?? [];
    // With no closing mark it would take the rest of the lesson.
    if (closing && nextIndex(state, closing, start) < 0) return false;
    if (silent || closing) return htmlBlock(state, startLine, endLine, silent);
    // A tag that only opens a paragraph is turned down before the search for an end.
    if (!htmlBlock(state, startLine, startLine + 1, false)) return false;
    state.tokens.pop();
    let line = startLine + 1;
    while (line < endLine && !endsHtml(state, line)) line++;
    htmlBlock(state, startLine, line, false);
    if (holdsQuestion(state, start, lineEnd(state, line - 1))) readAsMarkdown(state, startLine);
    return true;
  });
}

function endsHtml(state: StateBlock, line: number): boolean {
  if (state.isEmpty(line) || indentOf(state, line) < 0) return true;
  const text = lineText(state, line);
  return isColonFence(text) || PLUS_FENCE.test(text) || startsBlockElement(state, line);
}

function holdsQuestion(state: StateBlock, start: number, end: number): boolean {
  const marks = state.src.slice(start, end).matchAll(contextOf(state).inTask ? /\[\[[=?]|\{\{|</g : /\[\[[=?]|</g);
  return [...marks].some(({ 0: mark, index }) => mark !== "<" || elementAt(state, start + index, false)?.closed);
}

function readAsMarkdown(state: StateBlock, line: number): void {
  const { content } = state.tokens.pop() as Token;
  Object.assign(state.push("paragraph_open", "p", 1), { hidden: true, markup: "<", map: [line, state.line] });
  pushInline(state, content.trim(), line);
  Object.assign(state.push("paragraph_close", "p", -1), { hidden: true, markup: "<" });
}
