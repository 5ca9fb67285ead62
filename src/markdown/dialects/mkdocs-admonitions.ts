import type { MarkdownIt, StateBlock } from "markdown-it";
import { closeBlock, openBlock } from "../blocks.ts";
import { isColonFence } from "../colon-fences.ts";
import { parseNested } from "../nested.ts";
import { INTERRUPTS, indentOf, lineStart, lineText } from "../scanning.ts";
import { isKind, readSpec } from "./foreign-block.ts";

const OPENING = /^(!!!|\?\?\?\+?|===)\s*(?:(\p{L}[\p{L}\p{N}_-]*)(?:\s+inline(?:\s+end)?)?(?=\s|$))?(.*)$/su;
const NEXT_PART = /^(?:!!!|\?\?\?|===|#)/;
const QUOTED = /^(?:[\w-]+\s+)*["“„'‘](.*)["”“'’]$/s;

/** MkDocs' `!!! note "Title"`, `??? note` and `=== "Tab"`, each with an indented body. */
export function mkdocsAdmonitions(md: MarkdownIt): void {
  md.block.ruler.before("colon_fence", "mkdocs_admonition", admonition, INTERRUPTS);
}

function admonition(state: StateBlock, line: number, endLine: number, silent: boolean): boolean {
  if (!"!?=".includes(state.src[lineStart(state, line)] ?? " ") || indentOf(state, line) >= 4) return false;
  const [, marker, typed, rest = ""] = OPENING.exec(lineText(state, line)) ?? [];
  const quoted = QUOTED.exec(rest.trim())?.[1];
  const isTab = marker === "===";
  if (!marker || (isTab ? typed || !quoted : !typed)) return false;

  const first = state.skipEmptyLines(line + 1);
  const depth = first < endLine ? Math.min(4, indentOf(state, first) - indentOf(state, line)) : 0;
  const isIndented = depth >= 2;
  // Without a body or a title in quotes, `!!! Warning to all` is prose.
  if (!isIndented && quoted === undefined && (rest.trim() || !isKind(typed ?? ""))) return false;
  if (silent) return true;

  const indent = indentOf(state, line) + (isIndented ? depth : 0);
  let end = line + 1;
  for (let next = end; next < endLine; next++) {
    if (state.isEmpty(next) ? !isIndented : indentOf(state, next) < indent) break;
    // A body that lost its indentation is the paragraph that follows.
    if (!isIndented && (NEXT_PART.test(lineText(state, next)) || isColonFence(lineText(state, next)))) break;
    if (!state.isEmpty(next)) end = next + 1;
  }
  const fold = marker === "???" ? "closed" : marker === "???+" ? "open" : undefined;
  openBlock(state, line, readSpec(state, line, typed ?? "div", { title: quoted ?? rest.trim() }, fold));
  parseNested(state, state.getLines(line + 1, end, state.blkIndent + indent, true), line + 1);
  closeBlock(state, line);
  state.line = end;
  return true;
}
