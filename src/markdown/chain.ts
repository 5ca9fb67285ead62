import type { MarkdownIt } from "markdown-it";
import cjkFriendly from "markdown-it-cjk-friendly";
import mark from "markdown-it-mark";
import { activities } from "./activities.ts";
import { blockTitles } from "./dialects/block-titles.ts";
import { callouts } from "./dialects/callouts.ts";
import { kramdownAttributes } from "./dialects/kramdown-attributes.ts";
import { kramdownTables } from "./dialects/kramdown-tables.ts";
import { mkdocsAdmonitions } from "./dialects/mkdocs-admonitions.ts";
import { mystComments } from "./dialects/myst-comments.ts";
import { mystDirectives } from "./dialects/myst-directives.ts";
import { mystRoles } from "./dialects/myst-roles.ts";
import { mystTargets } from "./dialects/myst-targets.ts";
import { noBreakSpaces } from "./dialects/no-break-spaces.ts";
import { obsidianBlockIds } from "./dialects/obsidian-block-ids.ts";
import { pandocSpans } from "./dialects/pandoc-spans.ts";
import { quartoCaptions } from "./dialects/quarto-captions.ts";
import { quartoCells } from "./dialects/quarto-cells.ts";
import { titledSolutions } from "./dialects/titled-solutions.ts";
import { typedPaths } from "./dialects/typed-paths.ts";
import { unsupported } from "./dialects/unsupported.ts";
import { nestingLimit } from "./nested.ts";
import { places } from "./places.ts";
import { resolveQuestions } from "./questions/resolve.ts";
import { misplacedBlanks } from "./questions/strays.ts";
import { blanks } from "./questions/syntax/blanks.ts";
import { choiceLists } from "./questions/syntax/choice-lists.ts";
import { insertions } from "./questions/syntax/insertions.ts";
import { letFences } from "./questions/syntax/let-fences.ts";
import { liaScriptChoices } from "./questions/syntax/liascript.ts";
import { blockFences } from "./syntax/block-fences.ts";
import { blockPairs } from "./syntax/block-pairs.ts";
import { comments } from "./syntax/comments.ts";
import { courseLinks } from "./syntax/course-links.ts";
import { doenetBlock } from "./syntax/doenet-block.ts";
import { doenetFence } from "./syntax/doenet-fence.ts";
import { doenetInline } from "./syntax/doenet-inline.ts";
import { figures } from "./syntax/figures.ts";
import { footnotes } from "./syntax/footnotes.ts";
import { headings } from "./syntax/headings.ts";
import { htmlBlockEnds } from "./syntax/html-block-ends.ts";
import { indentedBlocks } from "./syntax/indented-blocks.ts";
import { indexTerms } from "./syntax/index-terms.ts";
import { inlineTitles } from "./syntax/inline-titles.ts";
import { mathBlock } from "./syntax/math-block.ts";
import { mathInline } from "./syntax/math-inline.ts";
import { rawHtml } from "./syntax/raw-html.ts";
import { ruby } from "./syntax/ruby.ts";
import { spanningParagraph } from "./syntax/spanning-paragraph.ts";
import { standaloneLines } from "./syntax/standalone-lines.ts";
import { strayTags } from "./syntax/stray-tags.ts";
import { tableBars } from "./syntax/table-bars.ts";
import { taskLists } from "./syntax/task-lists.ts";
import { unpairedHtml } from "./syntax/unpaired-html.ts";
import { wikilinks } from "./syntax/wikilinks.ts";
import { attributeMarks } from "./withholding/attribute-marks.ts";
import { withheldCells } from "./withholding/cells.ts";
import { cutRegions } from "./withholding/cut-regions.ts";
import { removeWithheld } from "./withholding/remove.ts";

/**
 * Every syntax, by phase. A rule that reads text is placed beside another by name, so that one must be added first. Rules
 * that rewrite tokens run in the order of this table, on their own side of markdown-it's `inline` step.
 */
const PHASES: Record<string, ((md: MarkdownIt) => void)[]> = {
  // Needs nothing. These replace or wrap markdown-it's own rules, which later phases place theirs beside.
  groundwork: [cjkFriendly, places, nestingLimit, tableBars, htmlBlockEnds, spanningParagraph],

  // After `nestingLimit`, which must see a line before any rule that nests.
  blocks: [blockFences, blockPairs],

  // After `blockPairs`, so that code fences are turned into formulas and DoenetML in blocks that are already paired.
  ourSyntax: [mathBlock, mathInline, comments, doenetFence, doenetBlock, doenetInline, wikilinks, indexTerms, figures],

  // After `blocks`: these read a line ahead of `colon_fence`, and make their blocks ahead of `block_pairs`.
  // `withheldCells` reads the options that `quartoCells` takes out of a cell.
  otherTools: [
    noBreakSpaces,
    typedPaths,
    callouts,
    mark,
    mystDirectives,
    mystRoles,
    mystComments,
    pandocSpans,
    mkdocsAdmonitions,
    kramdownAttributes,
    kramdownTables,
    withheldCells,
    quartoCells,
    quartoCaptions,
    unsupported,
  ],

  // After every spelling of a block, since these settle its title, its id and its kind.
  blockNames: [blockTitles, mystTargets, obsidianBlockIds, titledSolutions, inlineTitles],

  // After `blockNames`, which tells what is a solution. It may cut the text, and run the phases above again.
  slips: [cutRegions],

  // After all rules that make HTML or links. `unpairedHtml` edits HTML by offsets, so it precedes the slots of `rawHtml`.
  htmlAndLinks: [indentedBlocks, unpairedHtml, rawHtml, courseLinks, standaloneLines],

  // After `wikilinks`, whose brackets a blank takes first. A list that is no question is left to `taskLists`.
  questions: [blanks, insertions, letFences, liaScriptChoices, choiceLists, misplacedBlanks, taskLists],

  // After every rule that marks a token as withheld. No later phase, and neither renderer, sees what this removes.
  withholding: [attributeMarks, removeWithheld],

  // After `questions` and `withholding`: what is live and published makes an activity, and is resolved within it.
  activities: [activities, resolveQuestions, strayTags],

  // After `withholding`, so that nothing withheld takes an id. Footnotes leave the list of tokens, so they go last.
  finishing: [headings, ruby, footnotes],
};

/** Teaches a markdown-it instance to parse lessons. */
export function useLessonSyntax(md: MarkdownIt): void {
  md.set({ html: true, linkify: true }).enable(["table", "strikethrough", "linkify"]);
  // `notes.md` and `math.pi` are no web addresses.
  md.linkify.set({ fuzzyLink: false });
  for (const plugin of Object.values(PHASES).flat()) md.use(plugin);
}
