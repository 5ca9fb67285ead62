import type { StateBlock, Token } from "markdown-it";
import { didYouMean, nearest } from "../diagnostics/nearest.ts";
import { BLOCK_KINDS, type BlockKind, isBlockKind, isTask } from "./block-kinds.ts";
import { contextOf, reportOnce } from "./context.ts";
import { KIND_ALIASES } from "./dialects/kinds.ts";
import { fileLine } from "./scanning.ts";
import { type Block, makeToken } from "./tokens.ts";
import { isHidingName, readSolutionTitle, solutionNamed } from "./withholding/names.ts";

/** A block, in whichever way it was spelled. */
export interface BlockSpec extends Pick<Block, "drawnBy" | "names" | "unknownKind" | "meantAs"> {
  kind: BlockKind;
  /** Inline Markdown. */
  title?: string;
  id?: string;
  options?: Block["options"];
  /** The token that markdown-it-container made of its `:::` line. The other spellings get one like it. */
  opening?: Token;
}

const TAUGHT_KINDS = Object.keys(BLOCK_KINDS).filter((kind) => isBlockKind(kind) && !BLOCK_KINDS[kind].foreign);

export function knownKind(typed: string): BlockKind | undefined {
  const name = typed.toLowerCase();
  return isBlockKind(name) ? name : KIND_ALIASES.get(name);
}

/** The kind that was typed at a line of the file. An unknown one is a note that is titled with it. */
export function readKind(state: Pick<StateBlock, "env">, typed: string, line: number, title = ""): BlockSpec {
  const kind = knownKind(typed);
  if (kind) return { kind, title };
  const { showSolutions, labels } = contextOf(state);
  // A slip such as "soluton" must not publish what is being withheld.
  const meant = knownKind(nearest(typed, TAUGHT_KINDS) ?? "");
  const isSlip = meant !== undefined && BLOCK_KINDS[meant].solution;
  const isSolution = isSlip || solutionNamed(typed, labels) || readSolutionTitle(`${typed} ${title}`, true, labels);
  const fate = isHidingName(typed)
    ? "shown in the preview only"
    : isSolution && !showSolutions
      ? "withheld as a solution"
      : "shown as a note";
  reportOnce(state, `kind ${typed}`, line, {
    code: "unknown-block",
    message: `There is no block of the kind "${typed}", so it is ${fate}.`,
    hint: didYouMean(typed, TAUGHT_KINDS, `The kinds are ${TAUGHT_KINDS.join(", ")}.`),
  });
  if (isSlip && !showSolutions) return { kind: meant };
  return {
    kind: "note",
    title: title || typed.charAt(0).toUpperCase() + typed.slice(1),
    names: [typed],
    unknownKind: typed,
  };
}

/**
 * The tokens that open a block. `fence` is the character of the fence that closes it, or empty when the rule that
 * opens it closes it too. `pairBlocks` later gives each opening its closing.
 */
export function blockOpening(spec: BlockSpec, line: number, fence = ""): Token[] {
  const { kind, title = "", id, options = {}, opening = makeToken("container_block_open"), ...rest } = spec;
  const map = (): [number, number] => [line, line + 1];
  const inline = makeToken("inline", { content: title, children: [], map: map() });
  const { style } = BLOCK_KINDS[kind];
  const counter = (style === "statement" || style === "task") && !options.unnumbered ? style : undefined;
  const block: Block = {
    kind,
    options,
    ...rest,
    target: { kind, id, explicit: id !== undefined, counter, title: inline },
  };
  return [
    Object.assign(opening, {
      block: true,
      markup: fence,
      map: map(),
      meta: { block, target: block.target },
    }),
    makeToken("block_title_open", { block: true, meta: { block } }),
    inline,
    makeToken("block_title_close", { block: true, meta: { block } }),
  ];
}

export function blockClosing(line: number, fence = ""): Token {
  return makeToken("container_block_close", { block: true, markup: fence, map: [line, line + 1] });
}

/** For block rules: opens a block at one of the lines that `state` is reading. */
export function openBlock(state: StateBlock, line: number, spec: BlockSpec, fence = ""): void {
  const context = contextOf(state);
  state.tokens.push(...blockOpening(spec, line, fence));
  context.openBlocks.push({ fence, task: context.inTask });
  context.inTask ||= isTask(spec.kind);
}

export function closeBlock(state: StateBlock, line: number, fence = ""): void {
  const context = contextOf(state);
  state.tokens.push(blockClosing(line, fence));
  const closed = context.openBlocks.pop();
  if (closed) context.inTask = closed.task;
}

/** `readKind`, at one of the lines that `state` is reading. */
export function readKindAt(state: StateBlock, typed: string, line: number, title?: string): BlockSpec {
  return readKind(state, typed, fileLine(state, line), title);
}
