import type { MarkdownIt } from "markdown-it";
import { COLON_FENCE } from "../colon-fences.ts";
import { report } from "../context.ts";
import { lineOf } from "../tokens.ts";

const LESSON_SYNTAX = new RegExp(String.raw`^\s*${COLON_FENCE}\s*\p{L}|\[\[[=?]\s`, "mu");

/** Indenting a block's content is a natural slip, and Markdown would print its keys as code. */
export function indentedBlocks(md: MarkdownIt): void {
  md.core.ruler.push("indented_blocks", (state) => {
    let depth = 0;
    for (const token of state.tokens) {
      if (token.type === "container_block_open" || token.type === "container_block_close") depth += token.nesting;
      if (depth === 0 || token.type !== "code_block" || !LESSON_SYNTAX.test(token.content)) continue;
      report(state, lineOf(token), {
        code: "indented-as-code",
        message: "These lines are indented by four spaces or more, so they are shown as code.",
        hint: "Don't indent the content of a block. If you meant code, put it in a ``` fence.",
      });
    }
  });
}
