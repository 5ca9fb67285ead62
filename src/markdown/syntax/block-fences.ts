import type { MarkdownIt, StateBlock } from "markdown-it";
import { didYouMean } from "../../diagnostics/nearest.ts";
import { splitTrailingAttributes } from "../attributes.ts";
import { BLOCK_OPTIONS } from "../block-kinds.ts";
import { type BlockSpec, closeBlock, openBlock, readKindAt } from "../blocks.ts";
import { fenceText, isColonFenceAt } from "../colon-fences.ts";
import { pluginContainerAt, useContainer } from "../containers.ts";
import { contextOf, report } from "../context.ts";
import { readColonDirective } from "../dialects/colon-directives.ts";
import { readPandocDiv } from "../dialects/pandoc-divs.ts";
import { fileLine, INTERRUPTS, lineStartingWith } from "../scanning.ts";

const KIND_AND_TITLE = /^(\p{L}[\p{L}\p{N}_-]*):?(.*)$/su;

/**
 * `::: kind Title {#id options}` to `:::`, and `+++ Title` to `+++`. Each fence is a line of its own to the parser, so
 * a fence inside code or maths is never mistaken for one, and nothing is searched for ahead.
 */
export function blockFences(md: MarkdownIt): void {
  const containerAt = useContainer(md);
  const colonFence = (state: StateBlock, line: number, endLine: number, silent: boolean): boolean => {
    if (!isColonFenceAt(state, line)) return false;
    if (silent) return true;
    const opening = containerAt(state, line)?.opening;
    if (opening)
      openBlock(state, line, { ...readOpening(state, line, endLine, fenceText(opening.info)), opening }, ":");
    else closeBlock(state, line, ":");
    state.line = line + 1;
    return true;
  };
  md.block.ruler.before("table", "colon_fence", colonFence, INTERRUPTS);
  md.block.ruler.before("table", "plus_fence", plusFence, INTERRUPTS);
}

/** A block that an instructor's container plugin takes keeps its meaning here, and only its look is that plugin's. */
function readOpening(state: StateBlock, line: number, endLine: number, text: string): BlockSpec {
  const drawnBy = pluginContainerAt(state, line);
  const { diagnostics } = contextOf(state);
  const known = diagnostics.length;
  const spec =
    readPandocDiv(state, line, endLine, text) ?? readColonDirective(state, line, text) ?? readOurs(state, line, text);
  // A kind or an option that we don't know is the plugin's own.
  if (drawnBy) diagnostics.length = known;
  return { ...spec, drawnBy };
}

/** Text that names no kind opens a block too, or its closing fence would end the solution around it. */
function readOurs(state: StateBlock, line: number, text: string): BlockSpec {
  const [, typed, rest = text] = KIND_AND_TITLE.exec(text) ?? [];
  const { title, ...braces } = readTitle(state, line, rest);
  const spec = readKindAt(state, typed ?? text, line, title);
  return { ...braces, ...spec, names: [...(spec.names ?? []), ...(braces.names ?? [])] };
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
  return { title: text, id, options, names: classes };
}
