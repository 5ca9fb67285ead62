import type { StateCore, Token } from "markdown-it";
import { BLOCK_KINDS } from "../block-kinds.ts";
import { contextOf, report } from "../context.ts";
import { type Block, lineOf } from "../tokens.ts";
import { isHidingName, readSolutionTitle, type SolutionTitle, solutionNamed } from "./names.ts";
import { inDoubt } from "./policy.ts";

/** The label that a fold's text may open with: `**Solution.**`, `<b>Answer</b>` or `Solution:`. */
const OPENING_LABEL =
  /^\s*(?:<p>\s*)?(?:[*_]{1,3}([^*_\n]+)[*_]|<(?:b|strong|em|i|h\d)>([^<]+)<|#+ (.+)|([^\n.:：]{1,40})[.:：])/i;

/** Whether the text of a fold opens with a label that plainly says it is a solution. */
export function labelledSolution(text: string, labels: Record<string, string>): SolutionTitle | undefined {
  const label = OPENING_LABEL.exec(text)?.slice(1).find(Boolean);
  const solution = label ? readSolutionTitle(label, false, labels) : undefined;
  return solution?.sure ? solution : undefined;
}

/**
 * Sets `meantAs` on a block whose title, as typed, or whose other names make it a solution or the author's own.
 * It keeps its kind, so an activity that holds it keeps its DoenetML. `firstText` is its first `inline` token.
 */
export function readWhatIsMeant(state: StateCore, block: Block, firstText: Token | undefined): void {
  const { labels, showSolutions } = contextOf(state);
  const { kind, names = [], target } = block;
  if (BLOCK_KINDS[kind].solution || BLOCK_KINDS[kind].previewOnly || block.meantAs) return;
  if (names.some(isHidingName)) {
    block.meantAs = "hidden";
    return;
  }
  block.meantAs = names.map((name) => solutionNamed(name, labels)).find(Boolean);
  const solution = block.meantAs ? undefined : solutionByTitle(block, firstText, labels);
  if (!solution || (!solution.sure && showSolutions)) return;
  block.meantAs = solution.kind;
  if (!solution.sure) report(state, lineOf(target.title as Token), titleInDoubt(target.title?.content ?? ""));
}

export function titleInDoubt(title: string): ReturnType<typeof inDoubt> {
  return inDoubt(
    `"${title.trim()}" may be the title of a solution, so this is withheld with the solutions.`,
    'If it is one, make it a "::: solution" block. If not, reword its title.',
  );
}

function solutionByTitle(
  block: Block,
  firstText: Token | undefined,
  labels: Record<string, string>,
): SolutionTitle | undefined {
  const { kind, options, target, unknownKind } = block;
  const { style } = BLOCK_KINDS[kind];
  const title = target.title?.content ?? "";
  const isFolded = style === "folded" || options.startsFolded !== undefined;
  // "Solution" may well be the term that a definition defines.
  if (kind === "feedback" || (!isFolded && style !== "callout" && kind !== "div" && kind !== "proof")) return undefined;
  // A hint or an exercise says what it is, so "Find the general solution" does not make it one.
  const saysWhatItIs = kind === "hint" || kind === "proof" || style === "statement" || style === "task";
  const asFold = unknownKind !== undefined || (isFolded && !saysWhatItIs);
  const byTitle =
    readSolutionTitle(title, asFold, labels) ??
    (unknownKind === undefined ? undefined : readSolutionTitle(`${unknownKind} ${title}`, true, labels));
  if (byTitle) return byTitle;
  const invites = isFolded && kind !== "hint" ? readSolutionTitle(title, true, labels) : undefined;
  if (invites?.sure) return invites;
  return asFold && firstText ? labelledSolution(firstText.content, labels) : undefined;
}
