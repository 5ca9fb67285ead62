import type { MarkdownIt, StateBlock, StateCore, Token } from "markdown-it";
import { INTERRUPTS, lineStartingWith } from "../scanning.ts";
import { makeToken, metaOf, setMeta } from "../tokens.ts";
import { startOfLast } from "./siblings.ts";

/** A lone letter or a small number after a caret is a power. */
const ID = String.raw`\^(?![A-Za-z]\s*$|-?\d{1,3}\s*$)([A-Za-z\d][A-Za-z\d-]*)\s*$`;
const ALONE = new RegExp(`^${ID}`);
const AT_END = new RegExp(String.raw`(?:^|\s)${ID}`);

/** Obsidian's `^block-id`: at the end of a paragraph, or on a line after any block. Such ids belong to their page. */
export function obsidianBlockIds(md: MarkdownIt): void {
  md.block.ruler.before("colon_fence", "block_id", idLine, INTERRUPTS);
  md.core.ruler.before("inline", "block_ids", nameBlocks);
  md.core.ruler.after("inline", "paragraph_ids", nameParagraphs);
}

function idLine(state: StateBlock, line: number, _endLine: number, silent: boolean): boolean {
  const [, id] = ALONE.exec(lineStartingWith(state, line, "^") ?? "") ?? [];
  if (!id || silent) return id !== undefined;
  const anchor = Object.assign(state.push("anchor", "", 0), { markup: "^", map: [line, line + 1] });
  setMeta(anchor, { target: { kind: "anchor", id } });
  state.line = line + 1;
  return true;
}

/** Moves each id to the start of what it names. On the last line of a block, it names that block. */
function nameBlocks(state: StateCore): void {
  const output: Token[] = [];
  for (const [index, token] of state.tokens.entries()) {
    if (token.type !== "anchor" || token.markup !== "^") {
      output.push(token);
      continue;
    }
    const next = state.tokens[index + 1];
    const around = next?.type === "container_block_close" ? metaOf(next).block : undefined;
    const start = startOfLast(output);
    const block = around && !around.target.id ? around : output[start] && metaOf(output[start]).block;
    if (block && !block.target.id) block.target.id = metaOf(token).target?.id;
    else if (output[start]?.type === "paragraph_open")
      output[start + 1]?.children?.push(Object.assign(token, { block: false }));
    else output.splice(start < 0 ? output.length : start, 0, token);
  }
  state.tokens = output;
}

function nameParagraphs({ tokens }: StateCore): void {
  for (const [index, { content, children }] of tokens.entries()) {
    const last = tokens[index - 1]?.type === "paragraph_open" ? children?.at(-1) : undefined;
    if (last?.type !== "text" || !last.content.includes("^")) continue;
    const match = AT_END.exec(last.content);
    // In `$x$^th` the caret follows no space.
    if (!match || !AT_END.test(content)) continue;
    last.content = last.content.slice(0, match.index);
    children?.push(makeToken("anchor", { meta: { target: { kind: "anchor", id: match[1] } } }, last));
  }
}
