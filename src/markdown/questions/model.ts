/** Questions once they are read. Tokens carry these, and both renderers use them. */
import type { Traits } from "./expressions/traits.ts";
import type { Expression } from "./expressions/tree.ts";
import type { Key } from "./key.ts";
import type { Scope } from "./scope.ts";

interface AnswerBase {
  /** Its name in DoenetML. */
  name: string;
  /** Its accessible name. */
  label: string;
  weight?: number;
  attempts?: number;
}

/** A response that `check` tries, from `{accept="…"}` or `{reject="…"}`. */
export interface Example {
  accepted: boolean;
  typed: string;
  response: Key;
}

export interface Blank extends AnswerBase {
  type: "blank";
  keys: Key[];
  exact: boolean;
  unordered: boolean;
  matchCase: boolean;
  examples: Example[];
  scope: Scope;
}

export interface Choices extends AnswerBase {
  type: "choices";
  /** It stands in a line of text. */
  dropDown: boolean;
  multiple: boolean;
  partial: boolean;
  shuffle: boolean;
  /** Each choice's words, in the order typed. */
  choices: { text: string; correct: boolean }[];
}

export type Answer = Blank | Choices;

/** When feedback shows. Each part that is given must hold. */
export interface Condition {
  answer?: Answer;
  verdict?: "correct" | "incorrect";
  /** Any of these responses to a blank. */
  responses?: Key[];
  /** This choice, by its place as typed, was submitted. */
  choice?: number;
  /** In DoenetML. */
  when?: string;
}

/** What `{{a}}` or `{{= a + b}}` inserts. */
export interface Insertion {
  value: Expression;
  /** Absent for a bare name, whose value is inserted as it is. */
  traits?: Traits;
  scope: Scope;
}
