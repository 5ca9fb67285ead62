/** Carries drawn values and responses from an earlier edition of a question to today's. */
import { matchAnswers, matchChoices } from "./match-answers.ts";
import { pairUp } from "./pairing.ts";
import type { Answer, Draw, Question } from "./question.ts";
import type { Attempt, Entry, Response } from "./record.ts";
import { termsOfProse } from "./wording.ts";

type Value = number | string;

/** Format 1 knows some things only in forms that take the engine to read. */
export interface StoredResponse extends Response {
  /** In place of `submitted`: the engine's syntax tree of it. */
  submittedTree?: unknown;
  /** `typed` counts the choices in the order shown. */
  typedAsShown?: boolean;
}

export interface Responses {
  question: Question;
  values: NonNullable<Attempt["values"]>;
  responses: (StoredResponse | null)[];
}

export interface Carried {
  /** What each of today's draws must pick to keep its value. One that is missing draws afresh. */
  picks: Map<Draw, number>;
  /** The variables of today's draws that had a value, whether or not they can keep it. */
  hadValue: Set<string>;
  responses: Map<Answer, StoredResponse & { sameKey: boolean }>;
  /** How many responses have no place today. */
  lost: number;
}

export function carry(earlier: Responses, today: Question): Carried {
  const carried: Carried = { picks: new Map(), hadValue: new Set(), responses: new Map(), lost: 0 };
  const pairs = earlier.question === today ? undefined : matchAnswers(earlier.question, today);
  for (const [before, draw] of matchDraws(earlier.question.draws, today.draws, [...(pairs ?? [])])) {
    const value = earlier.values[before.variable];
    const pick = pickFor(value, before, draw);
    if (value !== undefined) carried.hadValue.add(draw.variable);
    if (pick !== undefined) carried.picks.set(draw, pick);
  }
  for (const [index, before] of earlier.question.answers.entries()) {
    const response = earlier.responses[index];
    if (!response) continue;
    const answer = pairs ? pairs.get(before) : before;
    const moved = answer && (before.choices ? withTodaysChoices(response, before, answer) : response);
    if (moved) carried.responses.set(answer, { ...moved, sameKey: before.key === answer.key });
    else if (isAnswered(response)) carried.lost++;
  }
  return carried;
}

/** Several tasks in one activity may each have an `a`. The answers that use it tell which is which. */
function matchDraws(earlier: Draw[], today: Draw[], answers: [Answer, Answer][]): Map<Draw, Draw> {
  const sameName = (a: Draw, b: Draw): boolean => a.variable.split(" ")[0] === b.variable.split(" ")[0];
  const sameUse = (a: Draw, b: Draw): boolean =>
    answers.some(([before, after]) => before.uses?.includes(a.variable) && after.uses?.includes(b.variable));
  return pairUp(earlier, today, [(a, b) => sameName(a, b) && sameUse(a, b), sameName]);
}

export function isAnswered({ typed, attempts }: Response): boolean {
  return typed.length > 0 || attempts > 0;
}

/** The value that a draw has when the engine picks this. */
export function valueOfPick({ options, steps }: Draw, pick: number): Value | undefined {
  if (options) return options[pick - 1];
  return steps ? Number((steps.from + pick * steps.step).toPrecision(12)) : pick;
}

function pickFor(value: Value | undefined, before: Draw, today: Draw): number | undefined {
  if (value === undefined) return undefined;
  if (today.options) {
    const exact = today.options.indexOf(String(value));
    if (exact >= 0 || !before.options) return exact < 0 ? undefined : exact + 1;
    const wordsOf = (options: string[]): string[] => options.map((option) => termsOfProse(option).join(" "));
    const places = matchChoices(wordsOf(before.options), wordsOf(today.options));
    // Only words can have a typo.
    const place = IS_WORDS.test(String(value)) ? places.get(before.options.indexOf(String(value))) : undefined;
    return place === undefined ? undefined : place + 1;
  }
  const { from = 0, step = 1 } = today.steps ?? {};
  const pick = (Number(value) - from) / step;
  return Math.abs(pick - Math.round(pick)) < 1e-6 ? Math.round(pick) : undefined;
}

const IS_WORDS = /^[\p{L}\p{M}\s'’.-]+$/u;

/** Nothing, if a choice that the student picked is gone. */
function withTodaysChoices(response: StoredResponse, before: Answer, today: Answer): StoredResponse | undefined {
  const places = matchChoices(before.choices ?? [], today.choices ?? []);
  const sameChoices = places.size === before.choices?.length && places.size === today.choices?.length;
  const move = (entry: Entry | undefined): number[] | undefined => {
    const moved = Array.isArray(entry) ? entry.map((place) => places.get(place)) : [undefined];
    return moved.every((place) => place !== undefined) ? moved : undefined;
  };
  const asShown = sameChoices ? response.typed : undefined;
  const typed = response.typedAsShown ? asShown : move(response.typed);
  const submitted = move(response.submitted);
  if (!typed || (response.submitted && !submitted)) return undefined;
  return { ...response, typed, submitted, order: sameChoices ? move(response.order) : undefined };
}
