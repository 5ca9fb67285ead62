import type { MarkdownIt, StateBlock } from "markdown-it";
import { contextOf } from "../context.ts";
import { pushInline } from "../nested.ts";
import { nextSpan } from "../protected-spans.ts";
import { lineStartingWith } from "../scanning.ts";

/** Jekyll's tables need no header. Elsewhere `|x| + |y|` is prose, so only a course that says it is kramdown has them. */
export function kramdownTables(md: MarkdownIt): void {
  md.block.ruler.after("table", "kramdown_table", (state, startLine, endLine) => {
    if (contextOf(state).doubleDollar !== "inline") return false;
    const rows: string[][] = [];
    let line = startLine;
    for (; line < endLine && !state.isEmpty(line); line++) {
      const cells = cellsOf(state, lineStartingWith(state, line, "|")?.trimEnd() ?? "");
      if (cells.length < 2) return false;
      rows.push(cells);
    }
    state.push("table_open", "table", 1).map = [startLine, line];
    for (const [index, cells] of rows.entries()) {
      state.push("tr_open", "tr", 1);
      for (const cell of cells) {
        state.push("td_open", "td", 1);
        pushInline(state, cell, startLine + index);
        state.push("td_close", "td", -1);
      }
      state.push("tr_close", "tr", -1);
    }
    state.push("table_close", "table", -1);
    state.line = line;
    return true;
  });
}

function cellsOf(state: StateBlock, row: string): string[] {
  if (!row.endsWith("|")) return [];
  const [source, context, cells] = [{ src: row }, contextOf(state), [] as string[]];
  let [start, span] = [1, nextSpan(source, 0, row.length, context)];
  for (const { index } of row.matchAll(/(?<!^|\\)\|/g)) {
    while (span && span.end <= index) span = nextSpan(source, span.end, row.length, context);
    if (span && span.start < index) continue;
    cells.push(row.slice(start, index).trim());
    start = index + 1;
  }
  return start === row.length ? cells : [];
}
