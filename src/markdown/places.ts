import type { MarkdownIt, StateCore, StateInline, Token } from "markdown-it";
import { isTask } from "./block-kinds.ts";
import { contextOf, type Problem, report } from "./context.ts";
import { countNewlines } from "./scanning.ts";
import { lineOf, locate, metaOf, setMeta } from "./tokens.ts";

const cursors = new WeakMap<StateInline, { offset: number; line: number }>();

/** The line of the file, from 0, at which an inline rule stands. */
export function lineHere(state: StateInline): number {
  const cursor = cursors.get(state) ?? { offset: 0, line: contextOf(state).firstLine };
  cursors.set(state, cursor);
  const { offset } = cursor;
  cursor.line += countNewlines(state.src, offset, state.pos) - countNewlines(state.src, state.pos, offset);
  cursor.offset = state.pos;
  return cursor.line;
}

/** Reports a problem where an inline rule stands, and shows it in the page. */
export function pushInlineError(state: StateInline, problem: Problem): void {
  setMeta(state.push("error", "", 0), { diagnostic: report(state, lineHere(state), problem) });
}

/** Gives every token its file and line, which markdown-it does for blocks alone. */
export function places(md: MarkdownIt): void {
  md.inline.State = class extends md.inline.State {
    override push(type: string, tag: string, nesting: -1 | 0 | 1): Token {
      return locate(super.push(type, tag, nesting), { file: contextOf(this).file, line: lineHere(this) + 1 });
    }
  };
  md.core.ruler.at("inline", parseInlines);
}

function parseInlines(state: StateCore): void {
  const context = contextOf(state);
  let line = 0;
  let runningDepth = context.mode === "doenet" ? 1 : 0;
  for (const token of state.tokens) {
    if (token.map) line = lineOf(token);
    locate(token, { file: context.file, line: line + 1 });
    const isTaskFence =
      (token.type === "container_block_open" || token.type === "container_block_close") &&
      isTask(metaOf(token).block?.kind);
    if (isTaskFence || token.type.startsWith("doenet_")) runningDepth += token.nesting;
    if (token.type !== "inline") continue;
    Object.assign(context, { firstLine: line, inTask: runningDepth > 0 });
    token.children ??= [];
    state.md.inline.parse(token.content, state.md, state.env, token.children);
    locateText(token);
  }
  context.firstLine = 0;
}

/** Plain text is not pushed through `push`, so it takes the line of what comes before it. */
function locateText(inline: Token): void {
  const { file } = inline as Token & { file: string };
  let line = lineOf(inline);
  for (const child of inline.children ?? []) {
    locate(child, { file, line: line + 1 });
    line = lineOf(child) + (child.type.endsWith("break") ? 1 : 0);
  }
}
