/**
 * Finds withheld blocks that a slip has let out: an opening line that the parser did not take, or an early end. It counts
 * whatever looks like a fence, however it is spelled or indented, and compares the result with the parser's blocks.
 */
import type { Token } from "markdown-it";
import { isTask } from "../block-kinds.ts";
import type { ParseContext } from "../context.ts";
import { closingIndex, lineOf, metaOf, type Withheld } from "../tokens.ts";
import { solutionsInCode, solutionsInFormulas } from "./code-slips.ts";
import { fenceStep, namesSolution, openingIn, typedEndOf } from "./loose-fences.ts";
import { inDoubt, isCut, isWithheld, withheldAs } from "./policy.ts";
import type { Listing, Region, SourceText } from "./source-text.ts";

/** A block as the parser read it, by its lines. */
interface ParsedBlock {
  first: number;
  last: number;
  what?: Withheld;
  /** It has a closing fence of its own. */
  isClosed: boolean;
  /** That fence's line, which is not the last if it is inside a list or a quote. */
  closedAt?: number;
  isEmpty: boolean;
}

export function fenceSlips(text: SourceText, tokens: Token[], listings: Listing[], context: ParseContext): Region[] {
  // Indented code may be the content of a block, and a stray `$$` may have made a formula of one.
  const inSight = listings.filter(({ type }) => type !== "fence").map(({ from, to }) => text.lines(from, to - 1));
  const lines = text.proseWith(inSight).split("\n");
  const blocks = parsedBlocks(text, tokens);
  const withheld = [...blocks.values()].filter(({ what }) => isWithheld(what, context));
  const regions: Region[] = [];

  /** `balanced` is false for a guess, which may take in the closing fences of blocks around it. Those must stay. */
  const withhold = (start: number, last: number, what: Withheld, balanced: boolean, why: string): void => {
    const first = text.lineAt(start);
    const outer = balanced ? [] : [...blocks.values()].filter((each) => each.isClosed && each.first < first);
    const kept = outer.map(({ closedAt = 0 }) => closedAt).filter((line) => line > first && line <= last);
    const message = `${why}, so lines ${first + 1} to ${last + 1} are withheld.`;
    const hint = 'Open each block with a line such as "::: solution", close it with one ":::", and indent neither.';
    let from = start;
    for (const stop of [...kept.sort((a, b) => a - b), last + 1]) {
      const warning = from === start ? inDoubt(message, hint) : undefined;
      regions.push({ start: from, end: Math.max(from, text.lines(stop - 1).end), what, warning });
      from = text.lines(stop + 1).start;
    }
  };
  const lastParsedLine = text.lastLineOf(tokens);
  const lastLine = text.lineAt(text.src.trimEnd().length);

  for (const block of withheld) {
    const opening = openingIn(text.typedLine(block.first));
    if (!opening || (opening.family === "head" && !block.isEmpty)) continue;
    const typedEnd = typedEndOf(opening.family, block.first, lines, text);
    const end = typedEnd ?? (opening.family === "fence" ? lastLine : block.last);
    if (end <= block.last || (!block.isClosed && block.last >= lastParsedLine)) continue;
    const start = text.lines(block.first).start + opening.column;
    withhold(start, end, block.what as Withheld, typedEnd !== undefined, "This block seems to end too early");
  }

  for (const [line, typed] of context.showSolutions ? [] : lines.entries()) {
    const opening = blocks.has(line) ? undefined : openingIn(typed);
    if (!opening || !namesSolution(opening.info, context)) continue;
    if (withheld.some(({ first, last }) => first < line && line <= last) && opening.family !== "fence") continue;
    const end = typedEndOf(opening.family, line, lines, text);
    const why = "This looks like the start of a solution, but opens no block";
    withhold(text.lines(line).start + opening.column, end ?? lastLine, "solution", end !== undefined, why);
  }

  // A fence that closes nothing may be the true end of a block above it, unless a new section or task has begun since.
  const newStarts = tokens.filter(startsAnew).map(lineOf);
  for (const stray of context.strayFences) {
    const isExplained = regions.some(({ end }) => text.lineAt(end) === stray);
    const block = withheld.find(
      ({ last, isClosed }) => isClosed && last < stray && !newStarts.some((line) => last < line && line < stray),
    );
    if (isExplained || !block) continue;
    const between = text.src.slice(text.lines(block.last + 1).start, text.lines(stray).start).split("\n");
    if (between.every((line) => !line.trim() || fenceStep(line) < 0)) continue;
    const why = `The fence on line ${stray + 1} closes nothing, and may be the end of this block`;
    withhold(text.lines(block.first).start, stray, block.what as Withheld, false, why);
  }
  if (context.showSolutions) return regions;
  const isWithheldLine = (line: number): boolean =>
    withheld.some(({ first, last }) => first < line && line < last) ||
    regions.some(({ start, end }) => text.lineAt(start) < line && line < text.lineAt(end));
  return [
    ...regions,
    ...solutionsInCode(text, listings, isWithheldLine, context),
    ...solutionsInFormulas(text, listings, context),
  ];
}

/**
 * The withheld blocks that cutting `regions` could let out, whole: those that open inside one, and all after a slip, whose
 * cut may change how the rest is read.
 */
export function blocksAtRisk(regions: Region[], text: SourceText, tokens: Token[], context: ParseContext): Region[] {
  return [...parsedBlocks(text, tokens).values()].flatMap(({ first, last, what }) => {
    const line = text.lines(first);
    const isAtRisk = regions.some(({ start, end, warning }) => start < line.end && (line.end <= end || warning));
    if (!what || !isCut(what, context) || !isAtRisk) return [];
    return [{ start: line.start + (openingIn(text.typedLine(first))?.column ?? 0), end: text.lines(last).end, what }];
  });
}

function startsAnew(token: Token): boolean {
  return token.type === "heading_open" || (token.type === "container_block_open" && isTask(metaOf(token).block?.kind));
}

/** By the line that each opens on. Of two that open on one line, the outer stands for both. */
function parsedBlocks(text: SourceText, tokens: Token[]): Map<number, ParsedBlock> {
  const blocks = new Map<number, ParsedBlock>();
  for (const [index, token] of tokens.entries()) {
    const { block } = metaOf(token);
    if (token.type !== "container_block_open" || !block || blocks.has(lineOf(token))) continue;
    const whole = tokens.slice(index, closingIndex(tokens, index));
    const first = lineOf(token);
    const last = text.lastLineOf(whole);
    const isClosed = token.markup !== "" && block.closedAt !== undefined;
    blocks.set(first, {
      first,
      last,
      what: withheldAs(block),
      isClosed,
      closedAt: block.closedAt,
      isEmpty: last === first,
    });
  }
  return blocks;
}
