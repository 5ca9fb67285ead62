/** Derives, from a running document, the responses that its author means to be right. */
import type { AnswerFacts } from "../doenetml/questions/facts.ts";
import type { RunningAnswer, Value } from "../engine/answer.ts";
import type { Subject } from "./findings.ts";

/** What is known of an answer from its Markdown. One that was typed as tags has none. */
export function factsOf(answer: RunningAnswer, { doenetML, questions }: Subject): AnswerFacts | undefined {
  const start = answer.span?.start;
  return start === undefined
    ? undefined
    : questions.answers.find((facts) => doenetML.startsWith(openingOf(facts), start));
}

export function openingOf({ name }: AnswerFacts): string {
  return `<answer name="${name}"`;
}

/** The keys of a maths or text answer. There are none if logic decides. */
export async function typedKeys(answer: RunningAnswer, facts?: AnswerFacts): Promise<Value[]> {
  const keys: (Value | undefined)[] = [];
  for (const name of facts?.keys ?? []) keys.push(await answer.valueNamed(name));
  if (!facts) {
    const awards = await answer.awards();
    const best = Math.max(...awards.map((award) => award.credit));
    keys.push(...awards.filter((award) => award.credit === best).map((award) => award.value));
  }
  return keys.filter((key) => key !== undefined);
}

/** Each way to choose rightly, as places among the choices shown. There are none if awards decide. */
export async function chosenKeys(answer: RunningAnswer): Promise<number[][]> {
  if ((await answer.awards()).length > 0) return [];
  const credits = (await answer.choices()).map((choice) => choice.credit);
  const best = Math.max(...credits);
  const places = credits.flatMap((credit, place) => (credit === best ? [place] : []));
  if (await answer.takesSeveralChoices()) return [best > 0 ? places : []];
  return places.map((place) => [place]);
}

export function responseFor(value: Value): string {
  return typeof value === "string" ? value : value.latex;
}

/** The variables beside an answer, with their values in this variant. */
export async function valuesBeside(answer: RunningAnswer, facts?: AnswerFacts): Promise<[string, Value][]> {
  const values: [string, Value][] = [];
  for (const name of facts?.variables ?? []) {
    const value = await answer.valueNamed(name);
    if (value !== undefined) values.push([name, value]);
  }
  return values;
}
