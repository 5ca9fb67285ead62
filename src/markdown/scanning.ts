import type { StateBlock, StateInline } from "markdown-it";
import { contextOf } from "./context.ts";

/** The constructs that a block rule with these options may interrupt. */
export const INTERRUPTS: { alt: string[] } = { alt: ["paragraph", "reference", "blockquote", "list"] };

export function lineStart(state: StateBlock, line: number): number {
  return (state.bMarks[line] ?? 0) + (state.tShift[line] ?? 0);
}

export function lineEnd(state: StateBlock, line: number): number {
  return state.eMarks[line] ?? state.src.length;
}

/** A line without its indentation and the markers of the lists and quotes around it. */
export function lineText(state: StateBlock, line: number): string {
  return state.src.slice(lineStart(state, line), lineEnd(state, line));
}

/** How much deeper a line is indented than the content of its container. Four makes it code. */
export function indentOf(state: StateBlock, line: number): number {
  return (state.sCount[line] ?? 0) - state.blkIndent;
}

/** The line's text, if it starts with `prefix` and is not indented code. Cheap for the lines that don't. */
export function lineStartingWith(state: StateBlock, line: number, prefix: string): string | undefined {
  const matches = state.src.startsWith(prefix, lineStart(state, line)) && indentOf(state, line) < 4;
  return matches ? lineText(state, line) : undefined;
}

/** The line that holds `offset`, which is at or after the line `from`. */
export function lineAt(state: StateBlock, offset: number, from: number): number {
  let [low, high] = [from, state.eMarks.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (lineEnd(state, middle) < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The line of the file, from 0, for a line of the text that a block rule is reading. */
export function fileLine(state: StateBlock, line: number): number {
  return contextOf(state).firstLine + line;
}

type Source = Pick<StateBlock | StateInline, "src">;

const searches = new WeakMap<Source, Map<string | RegExp, { from: number; at: number }>>();

/**
 * The next place of a string, or of a global pattern, or -1. It remembers its last answer, so that a thousand openers
 * with no closer cost one search.
 */
export function nextIndex(state: Source, needle: string | RegExp, from: number): number {
  const known = searches.get(state) ?? new Map();
  searches.set(state, known);
  const last = known.get(needle);
  if (last && last.from <= from && (last.at < 0 || last.at >= from)) return last.at;
  if (typeof needle !== "string") needle.lastIndex = from;
  const at = typeof needle === "string" ? state.src.indexOf(needle, from) : (needle.exec(state.src)?.index ?? -1);
  known.set(needle, { from, at });
  return at;
}

/** Matches a sticky pattern where an inline rule stands, within the text that it may read. */
export function matchHere(state: StateInline, pattern: RegExp): RegExpExecArray | undefined {
  pattern.lastIndex = state.pos;
  const match = pattern.exec(state.src);
  return match && state.pos + match[0].length <= state.posMax ? match : undefined;
}

export function countNewlines(text: string, start = 0, end = text.length): number {
  let count = 0;
  for (let at = start; at < end; at++) if (text.charCodeAt(at) === 10) count++;
  return count;
}
