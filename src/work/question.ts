/**
 * What an activity asks, apart from the DoenetML that it becomes. The build writes it into the page, and each record
 * keeps a copy, so that work can be compared with a later edition. It holds no key, hint or solution in the clear.
 */
import { fingerprint } from "./fingerprint.ts";

export interface Question {
  /** The activity's revision. While it holds, the engine's state fits as it is. */
  revision: string;
  /** Its terms (see `wording.ts`), joined by spaces. */
  text: string;
  /** A fingerprint of what it rests on without showing: `let` lines, and the attributes of typed tags. */
  setup: string;
  /** In the order of their marks in `text`. */
  answers: Answer[];
  draws: Draw[];
  /** The author typed DoenetML in it. */
  hasTags?: boolean;
}

/** Finds a component of the DoenetML: the `nth` with this name, from 0. Two parts of a task may use one name. */
export interface ComponentName {
  name: string;
  nth?: number;
}

export interface Answer extends ComponentName {
  /** `tag` is an `<answer>` that the author typed. Its work is in the engine's state alone. */
  kind: "math" | "text" | "choice" | "tag";
  /** The author gave it its name. */
  hasId?: boolean;
  /** A fingerprint of its key as typed. */
  key: string;
  /** The terms of each choice, in the order of the DoenetML. */
  choices?: string[];
  /** The `variable` of each draw that it depends on. */
  uses?: string[];
  /** Its key reads something that the student can move or type elsewhere. */
  readsInput?: boolean;
  /** Where format 1 has it: the index of its `<answer>`, a trace of each key, and whether it is built only on demand. */
  format1?: { index: number; keys: string[]; folded?: boolean };
}

/** A `let` variable that is drawn at random. The engine's pick is a whole number. */
export interface Draw extends ComponentName {
  /** Its name, with a space and a number if another has that name too. */
  variable: string;
  /** For `one of`, as typed. The pick is a place among them, from 1. */
  options?: string[];
  /** For a range in steps, the value is `from + pick * step`. In any other range it is the pick. */
  steps?: { from: number; step: number };
  /** Where format 1 has it, and its lowest pick if that is the same in every variant. */
  format1: { index: number; lowest?: number };
}

/** Equal for two editions that ask exactly the same, whatever their titles, hints and feedback. */
export function printOf({ text, setup, answers }: Question): string {
  return fingerprint(JSON.stringify([text, setup, answers.map(({ key, choices }) => [key, choices])]));
}
