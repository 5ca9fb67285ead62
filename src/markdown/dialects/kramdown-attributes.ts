import type { MarkdownIt, StateBlock, StateCore, StateInline, Token } from "markdown-it";
import { readAttributes } from "../attributes.ts";
import { blockClosing, blockOpening } from "../blocks.ts";
import { contextOf, type ParseContext } from "../context.ts";
import { INTERRUPTS, lineStartingWith, matchHere } from "../scanning.ts";
import { lineOf, makeToken, metaOf, setMeta } from "../tokens.ts";
import { markWithheld, withheldByAttributes } from "../withholding/policy.ts";
import { isKind, specOf } from "./foreign-block.ts";
import { startOfLast } from "./siblings.ts";

const ATTRIBUTES = /\{:\s*(?:[.#][\w-]|[\w-]+=)[^{}\n]{0,300}\}/y;

/** Jekyll's `{: .solution #id}` after a block. A class that is a kind makes a block, and the others are only styling. */
export function kramdownAttributes(md: MarkdownIt): void {
  md.block.ruler.before("colon_fence", "kramdown_attributes", attributeLine, INTERRUPTS);
  md.inline.ruler.push("kramdown_styling", styling);
  md.core.ruler.before("block_pairs", "kramdown_blocks", applyAttributes);
}

function attributeLine(state: StateBlock, line: number, _endLine: number, silent: boolean): boolean {
  const text = lineStartingWith(state, line, "{:")?.trimEnd();
  ATTRIBUTES.lastIndex = 0;
  if (!text || ATTRIBUTES.exec(text)?.[0] !== text) return false;
  if (silent) return true;
  const follows = line > 0 && !state.isEmpty(line - 1);
  Object.assign(state.push("kramdown_attributes", "", 0), {
    content: text,
    info: follows ? "after" : "before",
    map: [line, line + 1],
  });
  state.line = line + 1;
  return true;
}

function styling(state: StateInline, silent: boolean): boolean {
  if (silent || state.pending || state.tokens.length === 0 || !state.src.startsWith("{:", state.pos)) return false;
  const [typed] = matchHere(state, ATTRIBUTES) ?? [];
  state.pos += typed?.length ?? 0;
  return typed !== undefined;
}

function applyAttributes(state: StateCore): void {
  const output: Token[] = [];
  let waiting: { attributes: Token; at: number; depth: number } | undefined;
  for (const token of state.tokens) {
    // MkDocs names a heading with `{: #id }`.
    if (output.at(-1)?.type === "heading_open") token.content = token.content.replace(/\{:(?=[^{}]*\}$)/, "{");
    if (token.type === "kramdown_attributes") {
      const isAfterFence = output.at(-1)?.type === "container_block_close";
      const start = token.info === "after" && !isAfterFence ? startOfLast(output) : -1;
      if (start >= 0) apply(token, output, start, contextOf(state));
      else waiting ??= { attributes: token, at: output.length, depth: 0 };
      continue;
    }
    // Fences are not paired yet, so nothing is wrapped across one.
    if (waiting && (metaOf(token).block || token.type === "container_block_close" || waiting.depth + token.nesting < 0))
      waiting = undefined;
    output.push(token);
    if (!waiting) continue;
    waiting.depth += token.nesting;
    if (waiting.depth > 0) continue;
    apply(waiting.attributes, output, waiting.at, contextOf(state));
    waiting = undefined;
  }
  state.tokens = output;
}

/** Applies attributes to the element that `tokens` end with, which opens at `start`. */
function apply({ content }: Token, tokens: Token[], start: number, context: ParseContext): void {
  const first = tokens[start] as Token;
  const line = lineOf(first);
  const { id, classes = [], options = {} } = readAttributes(content.replace("{:", "{")) ?? {};
  // The `.error` and `.output` of a code block are its styling.
  const kind = first.type === "blockquote_open" || first.type === "paragraph_open" ? classes.find(isKind) : undefined;
  if (!kind) markWithheld(first, withheldByAttributes({ classes, options }), context);
  if (kind) {
    const element = tokens.splice(start);
    const inside = first.type === "blockquote_open" ? element.slice(1, -1) : element;
    for (const token of [...blockOpening(specOf(kind, { id, names: classes }), line), ...inside, blockClosing(line)])
      tokens.push(token);
  } else if (id && first.type === "heading_open") setMeta(first, { target: { kind: "heading", id } });
  else if (id)
    tokens.splice(
      start,
      0,
      makeToken("anchor", { block: true, map: first.map, meta: { target: { kind: "anchor", id, explicit: true } } }),
    );
}
