import type { MarkdownIt, StateBlock } from "markdown-it";
import { contextOf } from "../../context.ts";
import { pushInline } from "../../nested.ts";
import { INTERRUPTS, indentOf, lineStart, lineText } from "../../scanning.ts";

const CHOICE = /^\[(?:\([ xX\u00a0]\)|\[[ xX\u00a0]\])\]\s+\S/;

/** LiaScript's choices, `[(X)]` and `[[X]]`, need no bullet and may be indented. This makes a list of them. */
export function liaScriptChoices(md: MarkdownIt): void {
  md.block.ruler.before("code", "liascript_choices", choiceLines, INTERRUPTS);
}

function isChoice(state: StateBlock, line: number): boolean {
  return state.src[lineStart(state, line)] === "[" && indentOf(state, line) >= 0 && CHOICE.test(lineText(state, line));
}

function choiceLines(state: StateBlock, startLine: number, endLine: number, silent: boolean): boolean {
  if (!isChoice(state, startLine) || !contextOf(state).inTask) return false;
  if (silent) return true;
  if (state.tokens.at(-1)?.type === "list_item_open") return false;

  const list = state.push("bullet_list_open", "ul", 1);
  let line = startLine;
  for (; line < endLine && isChoice(state, line); line++) {
    state.push("list_item_open", "li", 1).map = [line, line + 1];
    state.push("paragraph_open", "p", 1).hidden = true;
    pushInline(state, lineText(state, line).trim(), line);
    state.push("paragraph_close", "p", -1).hidden = true;
    state.push("list_item_close", "li", -1);
  }
  state.push("bullet_list_close", "ul", -1);
  list.map = [startLine, line];
  state.line = line;
  return true;
}
