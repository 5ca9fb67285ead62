/** Questions once they are read. Tokens carry these, and both renderers use them. */
import type { BraceAttributes } from "../attributes.ts";
import type { Traits } from "./expressions/traits.ts";
import type { Expression } from "./expressions/tree.ts";
import type { Key } from "./key.ts";
import type { Scope, Variable } from "./scope.ts";

declare module "../tokens.ts" {
  interface Meta {
    /** On `blank` and `drop_down_open`: what follows it in braces. */
    braces?: BraceAttributes;
    /** On `blank`, `drop_down_open` and `choices_open`, once it is resolved. */
    answer?: Answer;
    /** On the `container_block_open` of feedback. */
    condition?: Condition;
    /** On `insertion`. */
    insertion?: Insertion;
    /** On `let`. */
    declared?: { variables: Variable[]; scope: Scope };
  }
}

interface AnswerBase {
  /** The name that the author gave it. */
  id?: string;
  /** Its accessible name. Empty if nothing around it has words. */
  label: string;
  scope: Scope;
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
}

export interface Choices extends AnswerBase {
  type: "choices";
  /** It stands in a line of text. */
  dropDown: boolean;
  multiple: boolean;
  partial: boolean;
  shuffle: boolean;
  /** Each choice's words, in the order of their tokens. */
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
  inMath: boolean;
  scope: Scope;
}
