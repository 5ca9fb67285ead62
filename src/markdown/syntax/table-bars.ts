import type { MarkdownIt, StateBlock } from "markdown-it";
import { contextOf } from "../context.ts";
import { nextSpan } from "../protected-spans.ts";
import { lineText } from "../scanning.ts";
import { wrapBlockRule } from "../wrap-rule.ts";

const DELIMITER_ROW = /^[\s>]*\|?(?:\s*:?-+:?\s*\|)*\s*:?-+:?\s*\|?\s*$/;
/** markdown-it replaces every NUL in its input, so one can stand for a bar. */
const HIDDEN_BAR = "\0";

const maskedSources = new WeakMap<StateBlock, string>();

/** Keeps a bar inside maths, a blank, a wikilink or code from ending a table cell, and keeps surplus cells' text. */
export function tableBars(md: MarkdownIt): void {
  wrapBlockRule(md, "table", (table) => (state, startLine, endLine, silent) => {
    if (startLine + 2 > endLine || !isDelimiterRow(lineText(state, startLine + 1))) return false;
    const { src, tokens } = state;
    const firstToken = tokens.length;
    const masked = maskedSources.get(state) ?? maskTables(state);
    maskedSources.set(state, masked);
    state.src = masked;
    const found = table(state, startLine, endLine, silent);
    state.src = src;
    for (const token of tokens.slice(firstToken)) token.content = token.content.replaceAll(HIDDEN_BAR, "|");
    return found;
  });
}

function isDelimiterRow(line: string): boolean {
  return line.includes("|") && /^[\s>|:-]+$/.test(line) && DELIMITER_ROW.test(line.replace(/\s+/g, " "));
}

/** The source, of the same length, with the bars that end no cell hidden. */
function maskTables(state: StateBlock): string {
  const lines = state.src.split("\n");
  let columns = 0;
  const masked = lines.map((line, index) => {
    const next = lines[index + 1] ?? "";
    const isHeader = isDelimiterRow(next);
    if (isHeader) columns = innerBars(next).length + 1;
    else if (line.trim() === "") columns = 0;
    if (columns === 0) return line;
    const row = maskSpans(state, line, innerBars(line).length + 1 !== columns);
    return isHeader ? row : hide(row, innerBars(row).slice(columns - 1));
  });
  return masked.join("\n");
}

/** A row that already has its number of cells is left alone, so that `| ($) | ($) |` stays two cells. */
function maskSpans(state: StateBlock, line: string, miscounted: boolean): string {
  const source = { src: line };
  const bars: number[] = [];
  const context = contextOf(state);
  for (
    let span = nextSpan(source, 0, line.length, context);
    span;
    span = nextSpan(source, span.end, line.length, context)
  ) {
    const isMath = span.kind === "math" || span.kind === "display";
    for (let at = span.start; at < span.end; at++) {
      // In maths `\|` is a double bar. Elsewhere it is an escaped bar, which markdown-it unescapes.
      if (line[at] === "|" && (line[at - 1] === "\\" ? isMath : miscounted)) bars.push(at);
    }
  }
  return hide(line, bars);
}

/** The offsets of the bars between cells. */
function innerBars(line: string): number[] {
  const first = line.search(/[^\s>]/);
  const last = line.trimEnd().length - 1;
  return [...line.matchAll(/(?<!\\)\|/g)].map(({ index }) => index).filter((at) => at !== first && at !== last);
}

function hide(line: string, offsets: number[]): string {
  if (offsets.length === 0) return line;
  const characters = line.split("");
  for (const at of offsets) characters[at] = HIDDEN_BAR;
  return characters.join("");
}
