/** What is left of questions that stand where nothing runs. */
import type { StateCore, Token } from "markdown-it";
import { type Problem, report } from "../context.ts";
import { errorToken, lineOf, metaOf, rewrite, textToken } from "../tokens.ts";
import { isAnswerToken } from "./answers.ts";

const BLANK: Problem = {
  code: "invalid-blank",
  message: "A blank can't stand here.",
  hint: "Put it in a paragraph, a list or a table cell, and not in a title, a heading or a caption.",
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

export function withoutStrays(tokens: Token[], state: StateCore): Token[] {
  return rewrite(tokens, (token, takeWhole) => {
    const { answer, insertion, declared, condition, block } = metaOf(token);
    const refused = (problem: Problem): Token[] => [
      errorToken(report(state, lineOf(takeWhole()[0] as Token), problem), token.block),
    ];
    if (token.type === "insertion" && !insertion) return [textToken(token.content, token)];
    if (isAnswerToken(token) && !answer) return refused(BLANK);
    if (token.type === "let" && !declared) return refused(LET);
    if (token.type === "block_open" && block?.kind === "feedback" && !condition) return refused(FEEDBACK);
    if (token.children?.some(mayStray)) token.children = withoutStrays(token.children, state);
    return undefined;
  });
}

function mayStray(token: Token): boolean {
  return token.type === "insertion" || token.type === "image" || isAnswerToken(token);
}
