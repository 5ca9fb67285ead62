import type { MarkdownIt, StateBlock } from "markdown-it";
import { contextOf } from "../context.ts";
import { pushInline } from "../nested.ts";
import { nextSpan } from "../protected-spans.ts";
import { indentOf, lineAt, lineEnd, lineStart, lineText } from "../scanning.ts";

/**
 * A paragraph in which a formula, a comment or a Doenet element runs over several lines. Those lines may be blank, or
 * look like a list or an underline, and must end nothing. Every other paragraph is left to markdown-it.
 */
export function spanningParagraph(md: MarkdownIt): void {
  md.block.ruler.before("lheading", "spanning_paragraph", (state, startLine, endLine) => {
    const { parentType } = state;
    state.parentType = "paragraph";
    let spans = false;
    let line = startLine;
    do {
      const lastLine = lastLineOfSpans(state, line, endLine);
      spans ||= lastLine > line;
      line = lastLine + 1;
    } while (line < endLine && !endsParagraph(state, line, endLine) && (spans || !isUnderline(state, line)));
    state.parentType = parentType;
    if (!spans) return false;

    state.push("paragraph_open", "p", 1).map = [startLine, line];
    pushInline(state, state.getLines(startLine, line, state.blkIndent, false).trim(), startLine);
    state.push("paragraph_close", "p", -1);
    state.line = line;
    return true;
  });
}

function lastLineOfSpans(state: StateBlock, firstLine: number, endLine: number): number {
  const context = contextOf(state);
  let line = firstLine;
  let span = nextSpan(state, lineStart(state, line), lineEnd(state, line), context);
  while (span) {
    const fits = span.end <= lineEnd(state, endLine - 1);
    if (fits) line = lineAt(state, span.end, line);
    span = nextSpan(state, fits ? span.end : span.start + 2, lineEnd(state, line), context);
  }
  return line;
}

function endsParagraph(state: StateBlock, line: number, endLine: number): boolean {
  if (state.isEmpty(line)) return true;
  // An indented line, or a lazy one in a quote, always continues the paragraph.
  if (indentOf(state, line) > 3 || (state.sCount[line] ?? 0) < 0) return false;
  return state.md.block.ruler.getRules("paragraph").some((rule) => rule(state, line, endLine, true));
}

function isUnderline(state: StateBlock, line: number): boolean {
  return /^(?:=+|-+)\s*$/.test(lineText(state, line));
}
