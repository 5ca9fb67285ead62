import type { MarkdownIt, StateBlock } from "markdown-it";
import { contextOf } from "../context.ts";
import { isBlockLevel, needsViewer } from "../doenet/liveness.ts";
import { INLINE_PROSE, type Markup, type MarkupElement, readMarkup } from "../doenet/markup.ts";
import { elementAt, findElement, type SourceElement } from "../doenet/tags.ts";
import { parseNested, pushBlockError, pushInline } from "../nested.ts";
import { countNewlines, INTERRUPTS, lineAt, lineEnd, lineStart, lineStartingWith } from "../scanning.ts";
import { setMeta } from "../tokens.ts";
import { isCut } from "../withholding/policy.ts";
import { publishedMarkup } from "../withholding/typed-solutions.ts";
import { unclosedElement } from "./doenet-inline.ts";

/** Elements that may stand in a paragraph, but belong to their parent or may expand to blocks. */
const STANDS_ALONE = new Set(
  "title label repeat repeatForSequence conditionalContent group select module shuffle".split(" "),
);

/** Doenet elements on lines of their own. Blank lines and indentation inside them end nothing. */
export function doenetBlock(md: MarkdownIt): void {
  md.block.ruler.before("table", "doenet_block", blockElement, INTERRUPTS);
}

export function startsBlockElement(state: StateBlock, line: number): boolean {
  const element = findElement(state, lineStart(state, line), false);
  return element !== undefined && isBlockLevel(element.name);
}

function blockElement(state: StateBlock, startLine: number, endLine: number, silent: boolean): boolean {
  if (lineStartingWith(state, startLine, "<") === undefined) return false;
  const context = contextOf(state);
  const first = elementAt(state, lineStart(state, startLine), context.inTask);
  if (!first) return false;
  const standsAlone = isBlockLevel(first.name) || STANDS_ALONE.has(first.name);
  if (!first.closed || first.end > lineEnd(state, endLine - 1)) {
    return standsAlone && !silent && reportUnclosed(state, startLine, first);
  }
  if (!standsAlone && (silent || first.end <= lineEnd(state, startLine))) return false;
  const lastLine = lastLineOfRun(state, first, startLine, endLine);
  if (lastLine === undefined) return false;
  if (silent) return true;

  const typed = state.getLines(startLine, lastLine + 1, state.blkIndent, false);
  const { source, markedWithheld } = publishedMarkup(typed, context);
  const markup = readMarkup(source, true);
  const live = needsViewer(markup, context.inTask) || (standsAlone && !context.inTask);
  setMeta(state.push("doenet_open", "", 1), { markup, live, markedWithheld }).map = [startLine, lastLine + 1];
  pushProse(state, markup, startLine);
  state.push("doenet_close", "", -1);
  state.line = lastLine + 1;
  return true;
}

function reportUnclosed(state: StateBlock, line: number, { name, contentStart }: SourceElement): true {
  pushBlockError(state, line, unclosedElement(name));
  const withheld = isCut("solution", contextOf(state)) && (name === "solution" || name === "givenAnswer");
  state.line = withheld ? state.lineMax : lineAt(state, contentStart, line) + 1;
  const rest = withheld ? "" : state.src.slice(contentStart, lineEnd(state, state.line - 1)).trim();
  if (rest) parseNested(state, rest, state.line - 1);
  return true;
}

/** Elements that follow each other with no blank line are one piece. It must end a line, or it is part of a paragraph. */
function lastLineOfRun(
  state: StateBlock,
  first: SourceElement,
  startLine: number,
  endLine: number,
): number | undefined {
  let lastLine: number | undefined;
  for (let element: SourceElement | undefined = first; element && element.end <= lineEnd(state, endLine - 1); ) {
    const line = lineAt(state, element.end, startLine);
    const gap: number = state.src
      .slice(element.end, lineEnd(state, line))
      .replace(/^(?:\s*<!--.*?-->)+/, blank)
      .search(/\S/);
    if (gap < 0) lastLine = line;
    element = findElement(state, gap < 0 ? lineStart(state, line + 1) : element.end + gap, true);
  }
  return lastLine;
}

function pushProse(state: StateBlock, { source, prose }: Markup, startLine: number): void {
  const context = contextOf(state);
  const { inTask } = context;
  context.inTask = true;
  let [line, offset] = [startLine, 0];
  for (const element of prose) {
    line += countNewlines(source, offset, element.contentStart);
    offset = element.contentStart;
    state.push("doenet_prose_open", "", 1).map = [line, line + 1];
    pushContent(state, element, source.slice(element.contentStart, element.contentEnd), line);
    state.push("doenet_prose_close", "", -1);
  }
  context.inTask = inTask;
}

/** Content on one line is never a list or a quote, so `<choice>> 0</choice>` reads as it looks. */
function pushContent(state: StateBlock, { name }: MarkupElement, content: string, line: number): void {
  if (INLINE_PROSE.has(name) || !content.includes("\n")) {
    pushInline(state, content.trim(), line + countNewlines(content, 0, content.search(/\S/)));
    return;
  }
  const tokens = parseNested(state, dedent(content), line);
  if (tokens.length === 3 && tokens[0]?.type === "paragraph_open")
    for (const token of tokens) token.hidden = token.nesting !== 0;
}

/** Takes away the indentation that follows the tags' nesting, which Markdown would read as code. */
function dedent(content: string): string {
  const [first = "", ...rest] = content.split("\n");
  const indent = rest.find((line) => line.trim() !== "")?.search(/\S/) ?? 0;
  return [first.trimStart(), ...rest.map((line) => line.slice(Math.min(indent, line.search(/\S|$/))))].join("\n");
}

function blank(text: string): string {
  return " ".repeat(text.length);
}
