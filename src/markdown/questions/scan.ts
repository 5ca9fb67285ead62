/** Finds where a blank and its parts end, before anything in it is understood. */
import { endOfQuote, LONGEST_EXPRESSION, QUOTES } from "./expressions/tokenize.ts";

const OPENING = /\[\[[ \u00a0]?[=?]/y;
const NAMED_INSERTION = /\{\{\s{0,9}(\p{L}[\p{L}\d_₀-₉-]*(?:\[\d+\]|\.[A-Za-z][\w-]*)*)\s{0,9}\}\}/uy;
const COMPUTED_INSERTION = /\{\{\s{0,9}=/y;
const LATEX = /\$\$?(?:[^$\\]|\\.){1,999}?\$\$?|\\\(.{1,999}?\\\)|`[^`]{1,999}`/y;

/** The offset after the `[[=` or `[[?` at `start`, if a blank opens there. */
export function endOfOpening(source: string, start: number): number | undefined {
  OPENING.lastIndex = start;
  return OPENING.test(source) ? OPENING.lastIndex : undefined;
}

/**
 * The offset after the `]]` of the blank at `start`. Brackets may nest in it, and mix as in `(0, 1]`. If they don't pair
 * up, it ends at the first `]]`, so that the fault is reported as one of the key.
 */
export function endOfBlank(source: string, start: number, limit = source.length): number | undefined {
  const from = endOfOpening(source, start);
  if (from === undefined) return undefined;
  const isKey = source[from - 1] === "=";
  // No blank holds another, which also keeps a thousand unclosed ones from each reading the whole text.
  let end = Math.min(limit, from + 4 * LONGEST_EXPRESSION);
  for (let at = from; at < end; at++) if (source[at] === "[" && endOfOpening(source, at)) end = at;
  const inside = source.slice(from, end);

  let depth = 0;
  for (let at = 0; at < inside.length && depth >= 0; at++) {
    const character = inside.charAt(at);
    if (depth === 0 && inside.startsWith("]]", at)) return from + at + 2;
    const skipTo = endOfLatex(inside, at) ?? (isKey && QUOTES[character] ? endOfQuote(inside, at) : undefined);
    if (skipTo && inside.includes("]]", skipTo) && !(character === "$" && isPrice(inside, at, skipTo))) at = skipTo - 1;
    else if (character === "[" || character === "(") depth++;
    else if (character === "]" || (character === ")" && depth > 0)) depth--;
  }
  const first = inside.indexOf("]]");
  return first < 0 ? undefined : from + first + 2;
}

function endOfLatex(text: string, start: number): number | undefined {
  LATEX.lastIndex = start;
  return LATEX.test(text) ? LATEX.lastIndex : undefined;
}

/** Pandoc's rule: in `$5 | $6` neither dollar opens maths. */
function isPrice(text: string, start: number, end: number): boolean {
  return /\s/.test(text.charAt(start + 1)) || /\s/.test(text.charAt(end - 2)) || /\d/.test(text.charAt(end));
}

/** The start and end of each option of a drop-down, without spaces. A bar inside maths or code separates nothing. */
export function splitAtBars(text: string): [number, number][] {
  const parts: [number, number][] = [];
  let start = 0;
  const endPart = (end: number): void => {
    const part = text.slice(start, end);
    const from = end - part.trimStart().length;
    parts.push([from, from + part.trim().length]);
  };
  for (let at = 0; at < text.length; at++) {
    const skipTo = endOfLatex(text, at);
    if (skipTo && !(text[at] === "$" && isPrice(text, at, skipTo))) at = skipTo - 1;
    else if (text[at] === "|" || text.startsWith("\\|", at)) {
      endPart(at);
      at = text.indexOf("|", at);
      start = at + 1;
    } else if (text[at] === "\\") at++;
  }
  endPart(text.length);
  return parts;
}

/** The `{{a}}` or `{{= a + b}}` at `start`: what is inside it, and where it ends. */
export function insertionAt(source: string, start: number): { inside: string; end: number } | undefined {
  NAMED_INSERTION.lastIndex = start;
  const name = NAMED_INSERTION.exec(source)?.[1];
  if (name) return { inside: name, end: NAMED_INSERTION.lastIndex };
  COMPUTED_INSERTION.lastIndex = start;
  if (!COMPUTED_INSERTION.test(source)) return undefined;
  let depth = 0;
  for (let at = COMPUTED_INSERTION.lastIndex; at < source.length && depth >= 0; at++) {
    if (depth === 0 && source.startsWith("}}", at)) return { inside: source.slice(start + 2, at).trim(), end: at + 2 };
    COMPUTED_INSERTION.lastIndex = at;
    if (source[at] === "{" && COMPUTED_INSERTION.test(source)) break;
    if (source[at] === "{" || source[at] === "}") depth += source[at] === "{" ? 1 : -1;
  }
  return undefined;
}
