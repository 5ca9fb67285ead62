import type { MarkdownIt } from "markdown-it";
import cjkFriendly from "markdown-it-cjk-friendly";
import { activities } from "./activities.ts";
import { DIALECTS } from "./dialects/index.ts";
import { nestingLimit } from "./nested.ts";
import { places } from "./places.ts";
import { QUESTION_RESOLUTION, QUESTION_SYNTAX } from "./questions/index.ts";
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
import { withheldBlocks } from "./syntax/withheld-blocks.ts";

/** Every syntax. The rules that rewrite tokens run in this order. */
const CHAIN: ((md: MarkdownIt) => void)[] = [
  cjkFriendly,
  places,
  nestingLimit,
  tableBars,
  htmlBlockEnds,
  spanningParagraph,
  blockFences,
  blockPairs,
  mathBlock,
  mathInline,
  comments,
  doenetFence,
  doenetBlock,
  doenetInline,
  wikilinks,
  indexTerms,
  figures,
  ...DIALECTS,
  inlineTitles,
  indentedBlocks,
  unpairedHtml,
  rawHtml,
  courseLinks,
  standaloneLines,
  ...QUESTION_SYNTAX,
  taskLists,
  withheldBlocks,
  activities,
  ...QUESTION_RESOLUTION,
  strayTags,
  headings,
  ruby,
  footnotes,
];

/** Teaches a markdown-it instance to parse lessons. */
export function useLessonSyntax(md: MarkdownIt): void {
  md.set({ html: true, linkify: true }).enable(["table", "strikethrough", "linkify"]);
  // `notes.md` and `math.pi` are no web addresses.
  md.linkify.set({ fuzzyLink: false });
  for (const plugin of CHAIN) md.use(plugin);
}
