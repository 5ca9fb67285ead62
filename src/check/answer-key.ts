/** The values and keys of an activity in one variant, for a printed answer key. */
import type { RunningAnswer, Value } from "../engine/answer.ts";
import { RunningDocument } from "../engine/document.ts";
import type { Subject } from "./findings.ts";
import { chosenKeys, factsOf, typedKeys, valuesBeside } from "./keys.ts";

export type Printed = { latex: string } | { text: string };

export interface AnswerInVariant {
  /** Absent if it has several inputs, or is graded by hand. */
  kind?: "math" | "text" | "choice";
  /** Any one of these is right. There are none for choices, or if logic decides. */
  keys: Printed[];
  /** In the order shown. `typedAt` is a choice's place in the source, from 0, and `text` has maths as LaTeX. */
  choices: { text: string; typedAt: number; correct: boolean }[];
}

export interface AnswerKey {
  variantCount: number;
  /** The `let` variables. */
  values: Record<string, Printed>;
  /** In the order of the activity. */
  answers: AnswerInVariant[];
}

/** `variant` is the viewer's number: it counts from 1, and wraps around after the last. */
export async function readAnswerKey(subject: Subject, variant: number): Promise<AnswerKey> {
  const document = await RunningDocument.start(subject.doenetML, variant);
  const key: AnswerKey = { variantCount: document.variantCount, values: {}, answers: [] };
  for (const answer of document.started ? document.answers() : []) {
    const values = await valuesBeside(answer, factsOf(answer, subject));
    for (const [name, value] of values) key.values[name] = printed(value, false);
    key.answers.push(await readAnswer(answer, subject));
  }
  document.close();
  return key;
}

async function readAnswer(answer: RunningAnswer, subject: Subject): Promise<AnswerInVariant> {
  const kind = await answer.kind();
  if (kind === "choice") {
    const right = (await chosenKeys(answer)).flat();
    const choices = (await answer.choices()).map(({ text, typedAt }, place) => ({
      text,
      typedAt,
      correct: right.includes(place),
    }));
    return { kind, keys: [], choices };
  }
  const facts = factsOf(answer, subject);
  const keys: Printed[] = [];
  for (const key of kind ? await typedKeys(answer, facts) : []) {
    // Simplifying or rounding a key may lose its credit, as when its form counts.
    const tidy = printed(key, false);
    const keepsCredit = !facts?.exact && "latex" in tidy && (await answer.creditFor(tidy.latex)) === 1;
    keys.push(keepsCredit ? tidy : printed(key, true));
  }
  return { kind, keys, choices: [] };
}

function printed(value: Value, asItIs: boolean): Printed {
  if (typeof value === "string") return { text: value };
  return { latex: asItIs ? value.latex : value.tidy.latex };
}
