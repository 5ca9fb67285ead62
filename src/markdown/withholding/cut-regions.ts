import type { MarkdownIt, StateCore } from "markdown-it";
import { contextOf, type ParseContext, reportOnce } from "../context.ts";
import { commentOpenerPattern } from "../syntax/comments.ts";
import { commentSlips } from "./comment-slips.ts";
import { blocksAtRisk, fenceSlips } from "./fence-slips.ts";
import { htmlRegions, pairedRegions, sectionRegions } from "./foreign-regions.ts";
import { isCut, isWithheld } from "./policy.ts";
import { type Listing, listingsIn, type Region, replaceRanges, SourceText } from "./source-text.ts";

/** A lesson that shows its solutions, and has none of these and no comment, needs no search. */
const MAY_HIDE = /hidden|display\s*:\s*none|content-visible|instructor|teacher|\.(?:private|secret|draft|notes)\b/i;
const RAW_BLOCK = /^\s*\{=/;
const QUOTE_MARKERS = /(?<=\n)([ \t>]*).*|.+/g;
/** A cut can bring another slip to light. Past this many rounds, the rest of the lesson goes. */
const MAX_ROUNDS = 8;

const listingsOf = new WeakMap<StateCore, Listing[]>();

/**
 * Withholds what no token encloses, because it is another tool's markup or because of a slip. Such a region need not
 * respect lists or blocks, so it is cut from the text, which is then parsed again. Lines keep their numbers.
 */
export function cutRegions(md: MarkdownIt): void {
  md.core.ruler.after("block", "note_listings", (state) => {
    listingsOf.set(state, listingsIn(state.tokens));
  });
  md.core.ruler.before("inline", "cut_regions", (state) => {
    const context = contextOf(state);
    for (let round = 1; needsSearch(state, context); round++) {
      const text = new SourceText(state.src, state.tokens, listingsOf.get(state) ?? [], context);
      const regions = regionsIn(text, state, context);
      for (const { start, warning } of regions) {
        if (warning) reportOnce(state, `region ${text.lineAt(start)}`, text.lineAt(start), warning);
      }
      const cut = regions.filter(({ what, start, end }) => end > start && (what === "comment" || isCut(what, context)));
      if (context.preview)
        context.withheldLines = regions
          .filter(({ what }) => what === "solution")
          .map(({ start }) => text.lineAt(start));
      if (round >= MAX_ROUNDS) for (const region of cut) region.end = state.src.length;
      const whole = cut.length > 0 ? [...cut, ...blocksAtRisk(cut, text, state.tokens, context)] : [];
      const src = replaceRanges(state.src, whole, (piece) => piece.replace(QUOTE_MARKERS, "$1"));
      if (src === state.src) return;
      parseAgain(state, src);
    }
  });
}

function needsSearch({ src, inlineMode }: StateCore, { forKeys, showSolutions, starComments }: ParseContext): boolean {
  if (inlineMode || forKeys) return false;
  return !showSolutions || MAY_HIDE.test(src) || src.search(commentOpenerPattern(starComments)) >= 0;
}

function regionsIn(text: SourceText, state: StateCore, context: ParseContext): Region[] {
  const listings = listingsOf.get(state) ?? [];
  const raw = listings.filter(({ info }) => RAW_BLOCK.test(info)).map(({ from, to }) => text.lines(from + 1, to - 2));
  const regions = [
    ...commentSlips(text, context),
    ...fenceSlips(text, state.tokens, listings, context),
    ...htmlRegions(text, context),
    ...sectionRegions(text, state.tokens, context),
    ...(context.showSolutions ? [] : pairedRegions(text, text.proseWith(raw), context)),
  ];
  return regions.filter(({ what }) => what === "comment" || isWithheld(what, context));
}

/** Runs the rules from `block` up to this one on `src`. The author is told of the text as typed, and not of this one. */
function parseAgain(state: StateCore, src: string): void {
  const context = contextOf(state);
  const known = context.diagnostics.length;
  Object.assign(state, { src, tokens: [] });
  Object.assign(context, { openBlocks: [], strayFences: [], inTask: context.mode === "doenet" });
  context.affectsKeys = context.textWasCut = true;
  const rules = state.md.core.ruler.__rules__;
  const indexOf = (name: string): number => rules.findIndex((rule) => rule.name === name);
  for (const { enabled, fn } of rules.slice(indexOf("block"), indexOf("cut_regions"))) if (enabled) fn(state);
  context.diagnostics.length = known;
}
