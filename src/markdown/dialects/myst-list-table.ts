import type { Token } from "markdown-it";
import { closingIndex, enclose } from "../tokens.ts";

/** A list of rows, each a list of cells, as a table. Anything else gives nothing, and stays a list. */
export function listAsTable(list: Token[], headerRows: number): Token[] | undefined {
  const rows = itemsOf(list)?.map(itemsOf);
  if (!rows?.every((cells) => cells !== undefined)) return undefined;
  const part = (name: string, tag: string, some: Token[][][]): Token[] => {
    const rowOf = (cells: Token[][]) =>
      enclose(
        "tr",
        "tr",
        cells.flatMap((cell) => enclose(tag, tag, unwrapped(cell))),
      );
    return some.length === 0 ? [] : enclose(name, name, some.flatMap(rowOf));
  };
  const table = enclose("table", "table", [
    ...part("thead", "th", rows.slice(0, headerRows)),
    ...part("tbody", "td", rows.slice(headerRows || 0)),
  ]);
  for (const token of table) token.block ||= token.nesting !== 0;
  return table;
}

function itemsOf(list: Token[]): Token[][] | undefined {
  if (list[0]?.type !== "bullet_list_open" || closingIndex(list, 0) !== list.length - 1) return undefined;
  const items: Token[][] = [];
  for (let at = 1; at < list.length - 1; at = closingIndex(list, at) + 1)
    items.push(list.slice(at + 1, closingIndex(list, at)));
  return items;
}

function unwrapped(cell: Token[]): Token[] {
  if (cell.length === 3 && cell[0]?.type === "paragraph_open") return cell.slice(1, 2);
  for (const token of cell) if (token.level === cell[0]?.level) token.hidden = false;
  return cell;
}
