import type { MarkdownIt, StateBlock, Token } from "markdown-it";
import { contextOf, type Problem, report } from "./context.ts";
import { fileLine, indentOf } from "./scanning.ts";
import { errorToken, makeToken } from "./tokens.ts";

/** How deep lists, quotes, blocks and elements may nest. A list takes two levels. */
export const MAX_NESTING = 64;

export const TOO_DEEP: Problem = {
  code: "nesting-too-deep",
  message: `This is nested more than ${MAX_NESTING} levels deep.`,
  hint: "Look above for blocks, lists or tags that were opened and never closed.",
};

/** Parses `text` as blocks, in place. `line` is where it starts, among the lines that `state` is reading. */
export function parseNested(state: StateBlock, text: string, line: number): Token[] {
  const context = contextOf(state);
  const { firstLine, depth, openBlocks, inTask } = context;
  const tokens: Token[] = [];
  Object.assign(context, { firstLine: firstLine + line, depth: depth + state.level + 1, openBlocks: [...openBlocks] });
  state.md.block.parse(text, state.md, state.env, tokens);
  Object.assign(context, { firstLine, depth, openBlocks, inTask });
  for (const token of tokens) {
    if (token.map) token.map = [token.map[0] + line, token.map[1] + line];
    token.level += state.level;
    state.tokens.push(token);
  }
  return tokens;
}

/** Adds text that is parsed as inline Markdown later. */
export function pushInline(state: StateBlock, content: string, line: number): Token {
  return Object.assign(state.push("inline", "", 0), { content, children: [], map: [line, line + 1] });
}

/** Reports a problem at one of the lines that `state` is reading, and shows it in the page. */
export function pushBlockError(state: StateBlock, line: number, problem: Problem): void {
  const token = errorToken(report(state, fileLine(state, line), problem), true);
  state.tokens.push(Object.assign(token, { map: [line, line + 1] }));
}

/** markdown-it drops what is nested too deep without a word. This says so, and keeps the text. */
export function nestingLimit(md: MarkdownIt): void {
  md.set({ maxNesting: Math.max(md.options.maxNesting, MAX_NESTING + 8) });
  md.block.ruler.before("table", "nesting_limit", (state, startLine, endLine) => {
    if (state.level + contextOf(state).depth < MAX_NESTING) return false;
    let line = startLine + 1;
    while (line < endLine && (state.isEmpty(line) || indentOf(state, line) >= 0)) line++;
    pushBlockError(state, startLine, TOO_DEEP);
    // The text is not parsed, so it could hold a solution that must not be published.
    const content = contextOf(state).showSolutions ? state.getLines(startLine, line, state.blkIndent, true) : "";
    state.tokens.push(makeToken("code_block", { tag: "code", block: true, content, map: [startLine, line] }));
    state.line = line;
    return true;
  });
}
