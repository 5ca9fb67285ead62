/** What is left of questions that stand where nothing runs. */
import type { MarkdownIt, StateCore, Token } from "markdown-it";
import { type Problem, report } from "../context.ts";
import { errorToken, lineOf, metaOf, rewrite, textToken } from "../tokens.ts";
import { isAnswerToken } from "./answers.ts";

const BLANK: Problem = {
  code: "invalid-blank",
  message: "A blank can't stand here.",
  hint: "Put it in a paragraph, a list or a table cell, and not in a title, a heading, a caption or a footnote.",
};
const BLANK_IN_MATH: Problem = {
  code: "invalid-blank",
  message: "A blank can't stand inside a formula.",
  hint: "End the formula first, as in $x =$ [[= 2]].",
};
const LET: Problem = {
  code: "invalid-variable",
  message: "This let fence is outside any task.",
  hint: 'Put it inside a block such as "::: problem", with the questions that use it.',
};
const FEEDBACK: Problem = {
  code: "invalid-feedback",
  message: "This feedback is outside any task.",
  hint: 'Put it, with its question, inside a block such as "::: problem".',
};

/** These go before activities are marked. A formula would show its blank's key, and a footnote leaves its place. */
export function misplacedBlanks(md: MarkdownIt): void {
  md.core.ruler.push("misplaced_blanks", (state) => {
    let notes = 0;
    const visit = (tokens: Token[]): Token[] =>
      rewrite(tokens, (token, takeWhole, index) => {
        if (token.type.startsWith("footnote_reference_")) notes += token.nesting;
        if (token.type.startsWith("math_") && /\[\[[=?]/.test(token.content))
          return refused(takeWhole(), BLANK_IN_MATH, state);
        if (token.type === "blank" && isBetweenDollars(tokens, index)) return refused([token], BLANK_IN_MATH, state);
        if (notes > 0 && isAnswerToken(token)) return refused(takeWhole(), BLANK, state);
        if (token.children && (notes > 0 || token.content.includes("[["))) token.children = visit(token.children);
        return undefined;
      });
    state.tokens = visit(state.tokens);
  });
}

export function withoutStrays(tokens: Token[], state: StateCore): Token[] {
  return rewrite(tokens, (token, takeWhole) => {
    const { answer, insertion, declared, condition, block } = metaOf(token);
    if (token.type === "insertion" && !insertion) return [textToken(token.content, token)];
    if (isAnswerToken(token) && !answer) return refused(takeWhole(), BLANK, state);
    if (token.type === "let" && !declared) return refused(takeWhole(), LET, state);
    if (token.type === "container_block_open" && block?.kind === "feedback" && !condition)
      return refused(takeWhole(), FEEDBACK, state);
    if (token.children?.some(mayStray)) token.children = withoutStrays(token.children, state);
    return undefined;
  });
}

function refused(whole: Token[], problem: Problem, state: StateCore): Token[] {
  const first = whole[0] as Token;
  return [errorToken(report(state, lineOf(first), problem), first.block)];
}

/** A blank binds tighter than dollars, so those of `$x = [[= 2]]$` are left in the text around it. A price is not. */
function isBetweenDollars(tokens: Token[], index: number): boolean {
  const [before = "", after = ""] = [tokens[index - 1], tokens[index + 1]].map((token) =>
    token?.type === "text" ? token.content : "",
  );
  return /\$(?![\s\d])/.test(before) && /(?<![\s(])\$(?!\w)/.test(after);
}

function mayStray(token: Token): boolean {
  return token.type === "insertion" || token.type === "image" || isAnswerToken(token);
}
