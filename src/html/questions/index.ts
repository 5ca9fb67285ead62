/** Questions as the page shows them until the viewer is ready, and in print. Nothing here tells the key. */
import type { Token } from "markdown-it";
import type { Choices } from "../../markdown/questions/model.ts";
import { makeToken, metaOf } from "../../markdown/tokens.ts";
import type { HtmlRules } from "../context.ts";

export const QUESTION_RULES: HtmlRules = {
  let: () => "",
  insertion: (token, context) => {
    const { staticTex } = metaOf(token);
    return context.inline([
      makeToken(staticTex ? "math_inline" : "text", { content: staticTex ?? token.content }, token),
    ]);
  },
  blank: (token) => {
    const { answer } = metaOf(token);
    const takesText = answer?.type === "blank" && answer.keys[0]?.type === "text";
    return `<span class="static-blank${takesText ? " static-blank-text" : ""}"></span>`;
  },
  drop_down_open: () => '<span class="static-blank static-blank-options">',
  drop_down_close: () => "</span>",
  choices_open: (token) =>
    `<ul class="static-choices${choicesOf(token)?.multiple ? " static-choices-multiple" : ""}">\n`,
  choices_close: () => "</ul>\n",
  choice_open: (token) => (token.block ? "<li>" : token.markup),
  choice_close: (token) => (token.block ? "</li>\n" : ""),
};

function choicesOf(token: Token): Choices | undefined {
  return metaOf(token).answer as Choices | undefined;
}
