import type { MarkdownIt, StateBlock } from "markdown-it";
import { didYouMean } from "../../diagnostics/nearest.ts";
import { splitTrailingAttributes } from "../attributes.ts";
import { BLOCK_OPTIONS } from "../block-kinds.ts";
import { type BlockSpec, closeBlock, openBlock, readKindAt } from "../blocks.ts";
import { contextOf, report } from "../context.ts";
import { fileLine, INTERRUPTS, lineStartingWith } from "../scanning.ts";

/**
 * `::: kind Title {#id options}` to `:::`, and `+++ Title` to `+++`. Each fence is a line of its own to the parser, so
 * a fence inside code or maths is never mistaken for one, and nothing is searched for ahead.
 */
export function blockFences(md: MarkdownIt): void {
  md.block.ruler.before("table", "colon_fence", colonFence, INTERRUPTS);
  md.block.ruler.before("table", "plus_fence", plusFence, INTERRUPTS);
}

function colonFence(state: StateBlock, line: number, _endLine: number, silent: boolean): boolean {
  const text = lineStartingWith(state, line, ":::");
  if (text === undefined) return false;
  // Pandoc lets an opening fence end in colons too.
  const info = text
    .replace(/^:+/, "")
    .trim()
    .replace(/\s:{3,}$/, "");
  const [, typed, rest = ""] = /^(\p{L}[\p{L}\p{N}_-]*):?(.*)$/su.exec(info) ?? [];
  if (info && !typed) return false;
  if (silent) return true;
  if (typed) {
    const { title, ...braces } = readTitle(state, line, rest);
    openBlock(state, line, { ...braces, ...readKindAt(state, typed, line, title) }, ":");
  } else closeBlock(state, line, ":");
  state.line = line + 1;
  return true;
}

function plusFence(state: StateBlock, line: number, _endLine: number, silent: boolean): boolean {
  const [, mark, rest = ""] = /^\+{2,}([+>])(\s.*)?$/s.exec(lineStartingWith(state, line, "++") ?? "") ?? [];
  if (!mark) return false;
  const closes = mark === "+" && rest.trim() === "";
  if (closes && contextOf(state).openBlocks.at(-1)?.fence !== "+") return false;
  if (silent) return true;
  if (closes) closeBlock(state, line, "+");
  else {
    const spec = readTitle(state, line, rest);
    const options = mark === ">" ? { ...spec.options, open: true as const } : spec.options;
    openBlock(state, line, { ...spec, kind: "details", options }, "+");
  }
  state.line = line + 1;
  return true;
}

function readTitle(state: StateBlock, line: number, rest: string): Omit<BlockSpec, "kind"> {
  const { text, attributes } = splitTrailingAttributes(rest);
  if (!attributes) return { title: text };
  const { id, options, classes } = attributes;
  for (const flag of classes) if (BLOCK_OPTIONS.includes(flag)) options[flag] = true;
  for (const [name, value] of Object.entries(options)) {
    if (value !== true && /^(?:false|no)$/i.test(value) && name !== "for" && name !== "when") delete options[name];
    if (BLOCK_OPTIONS.includes(name)) continue;
    report(state, fileLine(state, line), {
      code: "unknown-option",
      message: `A block has no option "${name}".`,
      hint: didYouMean(name, BLOCK_OPTIONS, String.raw`If the braces belong to the title, write \{ and \}.`),
    });
  }
  return { title: text, id, options };
}
