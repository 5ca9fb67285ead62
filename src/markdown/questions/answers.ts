/** Gives a blank its meaning, from its key and its options. */
import type { Token } from "markdown-it";
import type { BraceAttributes } from "../attributes.ts";
import { metaOf } from "../tokens.ts";
import { type Fault, refuse } from "./fault.ts";
import { type Key, readKeys, readTextResponses } from "./key.ts";
import type { Answer, Blank, Example } from "./model.ts";
import {
  attemptsOf,
  flagOf,
  idOf,
  KEY_OPTIONS,
  type Options,
  refuseUnknownOptions,
  textOf,
  weightOf,
} from "./options.ts";
import type { Scope } from "./scope.ts";

export interface Surroundings {
  scope: Scope;
  /** The options of the task and the parts around it, the innermost winning. */
  inherited: Options;
  /** The label to use if it is given none. */
  label: string;
}

export const NO_BRACES: BraceAttributes = { classes: [], options: {} };

export function readBlank(token: Token, surroundings: Surroundings, doubts: Fault[]): Blank {
  const { braces = NO_BRACES } = metaOf(token);
  refuseUnknownOptions(braces, KEY_OPTIONS, "A blank");
  const [exact = false, unordered = false, matchCase = false] = ["exact", "unordered", "case"].map((name) =>
    flagOf(braces.options, name),
  );
  const keys = readKeys(token.content, surroundings.scope, { isList: unordered, doubts });

  if (keys[0]?.type === "text" && (exact || unordered)) {
    refuse(
      `{${exact ? "exact" : "unordered"}} is for maths, and this key is text.`,
      'Use {case}, or list other forms with "or".',
    );
  }
  if (keys[0]?.type === "math" && matchCase)
    refuse("{case} is for text, and this key is maths.", "Put the key in quotes.");
  if (exact && keys.some((key) => key.type === "math" && key.tolerance)) {
    refuse("A key can't be {exact} and have a tolerance.", "Remove one of them.");
  }
  const blank: Blank = {
    type: "blank",
    ...commonFields(braces, surroundings),
    keys,
    exact,
    unordered,
    matchCase,
    examples: [],
  };
  return { ...blank, examples: readExamples(braces.options, blank) };
}

/** What a student might enter in the blank, written as its key is. */
export function readResponses(typed: string, { keys, scope, unordered }: Blank): Key[] {
  if (keys[0]?.type === "text") return readTextResponses(typed, scope);
  const responses = readKeys(typed, scope, { isList: unordered });
  if (responses[0]?.type === "text") refuse(`${typed} is text, and the blank takes maths.`, "Remove its inner quotes.");
  return responses;
}

function readExamples(options: Options, blank: Blank): Example[] {
  return Object.keys(options).flatMap((key) => {
    const [kind] = key.split(".");
    if (kind !== "accept" && kind !== "reject") return [];
    const typed = textOf({ [kind]: options[key] as string | true }, kind) ?? "";
    return readResponses(typed, blank).map((response) => ({ accepted: kind === "accept", typed, response }));
  });
}

export function isAnswerToken({ type }: Token): boolean {
  return type === "blank" || type === "drop_down_open" || type === "choices_open";
}

export function commonFields(
  braces: BraceAttributes,
  { scope, inherited, label }: Surroundings,
): Pick<Answer, "id" | "label" | "scope" | "weight" | "attempts"> {
  const id = idOf(braces);
  if (id && scope.kindOf(id)) refuse(`The id "${id}" is also the name of a variable or a tag.`, "Rename one of them.");
  return {
    id,
    scope,
    label: textOf(braces.options, "label") ?? label,
    weight: weightOf(braces.options),
    attempts: attemptsOf(braces.options) ?? attemptsOf(inherited),
  };
}
