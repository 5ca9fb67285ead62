/** Lines that look like a block's fences, however they are spelled or indented, and whether or not the parser takes them. */
import { COLON_FENCE } from "../colon-fences.ts";
import type { ParseContext } from "../context.ts";
import { readSolutionTitle, solutionNamed } from "./names.ts";
import type { SourceText } from "./source-text.ts";

const MARKERS = String.raw`^(?:[\s>]|[-+*]\s|\d{1,9}[.)]\s)*`;
const LOOSE_MARKS = String.raw`(?:[:：]{2,}|[:;]{3,}|: : :|\+\+[+>])`;
/** In the middle of a line, a fence has a space on one side, which R's `pkg:::name` has not. */
const MID_LINE_FENCE = String.raw`(?<=\s)${COLON_FENCE}|(?<![:\\])${COLON_FENCE}(?=\s)`;
/** MyST's `+++ {"tags": []}` divides cells, and opens nothing. */
const FENCE_OPENING = new RegExp(
  String.raw`(?:(?<=${MARKERS})${LOOSE_MARKS}|${MID_LINE_FENCE})\s*(?!\{\s*")([^\s:：;+].*)`,
);
const FENCE_CLOSING = new RegExp(String.raw`${MARKERS}${LOOSE_MARKS}\s*$`);
export const CODE_FENCE = new RegExp(String.raw`${MARKERS}(\x60{3,}|~{3,})\s*([^\s\x60][^\x60]*)?$`);
const DIRECTIVE_OPENING = new RegExp(String.raw`(?<=${MARKERS})(?:\x60{3,}|~{3,})\s*(\{.*)`);
/** MkDocs' `??? note` and Obsidian's `[!note]`, whose content is the lines under them. */
const HEAD_LINE = new RegExp(String.raw`(?<=${MARKERS})(?:[?!]{2,4}\+?|\[!(?!\[))\s*(\S.*)`);
const ANY_MARKS = /[:：;]{2}|: :|\+\+|[?!]{2}|\[!|```|~~~/;
const FIRST_WORD = /^[\s{.]*([\p{L}\p{N}_-]*)(.*)$/su;
const SUMMARY = /<summary[^<>]*>([^\n]*?)(?:<\/summary|$)/i;

/** How a block ends: at a colon or plus fence, at a code fence, or with the lines under its head. */
type Family = "fence" | "directive" | "head";

const OPENINGS: [Family, RegExp][] = [
  ["head", HEAD_LINE],
  ["directive", DIRECTIVE_OPENING],
  ["fence", FENCE_OPENING],
];

/** What looks like a block's opening in a line: how it is closed, where its marks start, and what follows them. */
export function openingIn(line: string): { family: Family; column: number; info: string } | undefined {
  if (!ANY_MARKS.test(line)) return undefined;
  for (const [family, pattern] of OPENINGS) {
    const match = pattern.exec(line);
    if (match) return { family, column: match.index, info: match[1] ?? "" };
  }
  return undefined;
}

/** Whether what follows a fence's marks would open a solution. MyST's `{solution-end}` closes one. */
export function namesSolution(info: string | undefined, { labels }: ParseContext): boolean {
  const [, kind = "", title = ""] = FIRST_WORD.exec(info ?? "") ?? [];
  if (info === undefined || kind.endsWith("-end")) return false;
  return (
    Boolean(solutionNamed(kind, labels)) || [info, title].some((each) => readSolutionTitle(each, true, labels)?.sure)
  );
}

/** 1 for a line that looks like an opening fence, -1 for a closing one, and otherwise 0. */
export function fenceStep(line: string): number {
  if (!ANY_MARKS.test(line)) return 0;
  return FENCE_CLOSING.test(line) ? -1 : Number(FENCE_OPENING.test(line));
}

/** The line at which the author seems to end the block that opens on `first`. */
export function typedEndOf(family: Family, first: number, lines: string[], text: SourceText): number | undefined {
  const typed = (line: number): string => text.typedLine(line);
  if (family === "head") return endOfLinesUnder(first, text.lineCount, typed);
  const marks = CODE_FENCE.exec(typed(first))?.[1] ?? "";
  const codeStep = (line: number): number => {
    const [, inner, language] = CODE_FENCE.exec(typed(line)) ?? [];
    return inner?.startsWith(marks) ? (language ? 1 : -1) : 0;
  };
  for (let line = first + 1, depth = 1; line < lines.length; line++) {
    depth += family === "fence" ? fenceStep(lines[line] as string) : codeStep(line);
    if (depth === 0) return line;
  }
  return undefined;
}

/** The first paragraph under a line, unless that is a heading or a fence, and all after it that is indented further. */
function endOfLinesUnder(first: number, count: number, typed: (line: number) => string): number {
  const indentOf = (line: number): number => typed(line).search(/\S/);
  let last = first;
  for (let line = first + 1; line < count; line++) {
    if (indentOf(line) < 0) continue;
    const isUnder = indentOf(line) > indentOf(first) || typed(line).trimStart().startsWith(">");
    const isNew = /^\s*#/.test(typed(line)) || fenceStep(typed(line)) !== 0 || openingIn(typed(line)) !== undefined;
    if (isUnder ? line > last + 1 && indentOf(line) <= indentOf(first) : isNew || (last > first && line > last + 1))
      break;
    last = line;
  }
  return last;
}

/** Whether any of some lines would open a solution, as a block or as HTML. */
export function holdsSolution(lines: string[], context: ParseContext): boolean {
  return lines.some(
    (line) =>
      namesSolution(openingIn(line)?.info, context) ||
      readSolutionTitle(SUMMARY.exec(line)?.[1] ?? "", true, context.labels),
  );
}
