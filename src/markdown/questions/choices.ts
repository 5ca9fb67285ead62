/** Gives a drop-down or a list of choices its meaning. */
import type { Token } from "markdown-it";
import { hashOf } from "../../hash.ts";
import { closingIndex, metaOf, someToken } from "../tokens.ts";
import { commonFields, isAnswerToken, NO_BRACES, type Surroundings } from "./answers.ts";
import { refuse } from "./fault.ts";
import type { Choices } from "./model.ts";
import { DROP_DOWN_OPTIONS, flagOf, refuseUnknownOptions } from "./options.ts";

const DROP_DOWN = "[[? rising | =falling]]";

/** `tokens` run from `drop_down_open` or `choices_open` to its closing. Also gives the tokens to follow the opening. */
export function readChoices(tokens: Token[], surroundings: Surroundings): [Choices, Token[]] {
  const opening = tokens[0] as Token;
  const dropDown = opening.type === "drop_down_open";
  const { braces = NO_BRACES } = metaOf(opening);
  refuseUnknownOptions(braces, DROP_DOWN_OPTIONS, "A drop-down");
  if (someToken(tokens.slice(1), isAnswerToken))
    refuse("A choice can't hold a blank.", "Ask for it in a paragraph of its own.");

  const typed = wholesOf(tokens.slice(1, -1)).map((whole) => ({
    whole,
    text: typedText(whole),
    correct: whole[0]?.info === "correct",
  }));
  const empty = typed.findIndex(({ text }) => text === "");
  if (empty >= 0)
    refuse(
      `Choice ${empty + 1} is empty.`,
      dropDown ? `Write it as in ${DROP_DOWN}.` : "Write its text after the box.",
    );
  const ticks = typed.filter(({ correct }) => correct).length;
  if (ticks === 0)
    refuse(
      "No choice is marked as right.",
      dropDown ? `Put = before the right one: ${DROP_DOWN}.` : "Tick at least one with [x].",
    );
  if (dropDown && typed.length < 2)
    refuse("This drop-down has only one option.", `Separate them with bars: ${DROP_DOWN}.`);

  const options = dropDown ? braces.options : surroundings.inherited;
  const multiple = !dropDown && (ticks > 1 || opening.info === "multiple" || flagOf(options, "multiple") === true);
  const partial = multiple && flagOf(options, "partial") === true;
  const shuffle = flagOf(options, "shuffle") === true;
  // Those who shuffle tend to type the right choice first, and the static form must not tell it by its place.
  const arranged = shuffle ? typed.toSorted((a, b) => (hashOf(a.text) < hashOf(b.text) ? -1 : 1)) : typed;
  for (const { whole } of dropDown ? arranged.slice(1) : []) (whole[0] as Token).markup = " / ";

  const choices = arranged.map(({ text, correct }) => ({ text, correct }));
  const answer: Choices = {
    type: "choices",
    ...commonFields(braces, surroundings),
    dropDown,
    multiple,
    partial,
    shuffle,
    choices,
  };
  return [answer, [...arranged.flatMap(({ whole }) => whole), ...tokens.slice(-1)]];
}

/** Each top-level token, with what it encloses. */
export function wholesOf(tokens: Token[]): Token[][] {
  const wholes: Token[][] = [];
  for (let start = 0; start < tokens.length; start += wholes.at(-1)?.length ?? 1) {
    wholes.push(tokens.slice(start, closingIndex(tokens, start) + 1));
  }
  return wholes;
}

/** A drop-down's option has its text on its opening, and a list's item in its blocks. */
function typedText(choice: Token[]): string {
  if (!choice[0]?.block) return choice[0]?.content ?? "";
  const feedbackAt = choice.findIndex(({ type }) => type === "choice_feedback_open");
  const blocks = feedbackAt < 0 ? choice : choice.slice(0, feedbackAt);
  return blocks
    .map((token) => metaOf(token).markup?.source ?? metaOf(token).link?.typed ?? token.content)
    .join(" ")
    .trim();
}
