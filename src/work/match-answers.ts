/** Finds which of today's blanks and choices each one of an earlier edition has become. */
import { pairUp } from "./pairing.ts";
import type { Answer, Question } from "./question.ts";
import {
  ANSWER_MARK,
  contentOf,
  differOnlyBySlips,
  differOnlyByTypos,
  haveSameExactTerms,
  includesInOrder,
  isContent,
  isExact,
  likeness,
  STOP,
} from "./wording.ts";

/** How alike the words around two answers with one key must be. Many choices have the same key, such as "Yes". */
const REWORDED_BLANK = 0.4;
const REWORDED_CHOICE = 0.75;
const REWORDED_TWO_WAY_CHOICE = 0.9;

interface Worded {
  answer: Answer;
  /** The words of its own sentence. */
  label: string[];
  /** The same, with the sentence before it if the answer starts its own: "What is its area? _ cm". */
  wideLabel: string[];
  /** What leads up to it: the text before the question's first answer, and the text since the answer before it. */
  lead: string[];
  /** The numbers and formulas that follow it, up to the next answer's sentence. */
  tail: string[];
}

/** An answer that is left out was removed, or now asks something else. */
export function matchAnswers(earlier: Question, today: Question): Map<Answer, Answer> {
  const terms = contentOf(today.text);
  // "Yes" is the key of many questions, so a choice is not the same once a formula above it has changed.
  const sameKey = (a: Worded, b: Worded): boolean =>
    isSameKind(a, b) &&
    a.answer.key === b.answer.key &&
    (a.answer.kind !== "choice" || a.lead.filter(isExact).every((term) => terms.includes(term)));
  const sameLabel = (a: Worded, b: Worded): boolean => differOnlyByTypos(a.label, b.label);
  // With another key and other text around it, it is a new question in the old one's words: "Its derivative is _".
  const keyCorrected = (a: Worded, b: Worded): boolean =>
    isSameKind(a, b) &&
    differOnlyBySlips(a.label, b.label) &&
    [a.lead, a.tail].every((around) => includesInOrder(terms, around));
  // A choice with a formula more is another statement, unless a new blank in its sentence took that from it.
  const wordsAdded = (a: Worded, b: Worded): boolean =>
    (["label", "wideLabel"] as const).some(
      (words) =>
        (includesInOrder(a[words], b[words]) || includesInOrder(b[words], a[words])) &&
        (a.answer.kind !== "choice" ||
          haveSameExactTerms(a[words], b[words]) ||
          earlier.answers.length !== today.answers.length),
    );

  const pairs = pairUp(wordedAnswers(earlier), wordedAnswers(today), [
    (a, b) => hasSameId(a, b) && (sameKey(a, b) || keyCorrected(a, b)),
    (a, b) => sameKey(a, b) && a.label.join() === b.label.join() && a.lead.join() === b.lead.join(),
    (a, b) => sameKey(a, b) && a.label.join() === b.label.join(),
    (a, b) => keyCorrected(a, b) && a.label.join() === b.label.join(),
    (a, b) => sameKey(a, b) && sameLabel(a, b),
    (a, b) => sameKey(a, b) && wordsAdded(a, b),
    keyCorrected,
    (a, b) => sameKey(a, b) && isReworded(a, b),
  ]);
  return new Map([...pairs].map(([a, b]) => [a.answer, b.answer]));
}

/** For each earlier choice, by its place from 0, its place today. */
export function matchChoices(earlier: string[], today: string[]): Map<number, number> {
  const [before, after] = [earlier.map(contentOf), today.map(contentOf)];
  const test = (passes: (a: string[], b: string[]) => boolean) => (a: number, b: number) =>
    passes(before[a] as string[], after[b] as string[]);
  return pairUp([...earlier.keys()], [...today.keys()], [test((a, b) => a.join() === b.join()), test(isRetyped)]);
}

/** Whether two choices differ only by typos, or by a word in a long one. "Ca" and "Co" are too short to tell. */
function isRetyped(a: string[], b: string[]): boolean {
  return a.join("").length > 2 && (differOnlyByTypos(a, b) || (haveSameExactTerms(a, b) && likeness(a, b) >= 0.85));
}

/** Two lists of choices are of a kind if they share at least half of the earlier choices. */
function isSameKind({ answer: a }: Worded, { answer: b }: Worded): boolean {
  if (a.kind !== b.kind) return false;
  return !a.choices || matchChoices(a.choices, b.choices ?? []).size * 2 >= a.choices.length;
}

function hasSameId({ answer: a }: Worded, { answer: b }: Worded): boolean {
  return Boolean(a.hasId && b.hasId) && a.name === b.name;
}

/** With other numbers or formulas, it asks something else, even if the key happens to be the same. */
function isReworded(a: Worded, b: Worded): boolean {
  if (!haveSameExactTerms(a.label, b.label)) return false;
  const { choices } = a.answer;
  if (choices) return likeness(a.label, b.label) >= (choices.length > 2 ? REWORDED_CHOICE : REWORDED_TWO_WAY_CHOICE);
  return a.label.some(isExact) || likeness(a.label, b.label) >= REWORDED_BLANK;
}

function wordedAnswers({ text, answers }: Question): Worded[] {
  const terms = text.split(" ");
  const marks = [...terms.keys()].filter((index) => terms[index] === ANSWER_MARK);
  const content = (start: number, end: number): string[] => terms.slice(start, end).filter(isContent);
  // The first answer's own sentence is not shared with the others.
  const stem = content(0, sentenceAround(terms, marks[0] ?? 0).start);
  return answers.map((answer, nth) => {
    const mark = marks[nth] ?? terms.length;
    const { wideStart, start, end } = sentenceAround(terms, mark);
    const own = nth === 0 ? start : (marks[nth - 1] ?? 0);
    const next = marks[nth + 1] === undefined ? terms.length : sentenceAround(terms, marks[nth + 1] ?? 0).start;
    const tail = content(end, next).filter(isExact);
    const wideLabel = content(wideStart, end);
    return { answer, label: content(start, end), wideLabel, lead: [...stem, ...content(own, mark)], tail };
  });
}

/** The words that belong to the answer at `mark`. Words between two answers of one sentence belong to the second. */
function sentenceAround(terms: string[], mark: number): Record<"wideStart" | "start" | "end", number> {
  const isWord = (index: number): boolean => isContent(terms[index] ?? STOP);
  let end = mark + 1;
  while (isWord(end)) end++;
  if (terms[end] === ANSWER_MARK) end = mark + 1;

  let wideStart = mark;
  while (wideStart > 0 && !isWord(wideStart - 1)) wideStart--;
  while (isWord(wideStart - 1)) wideStart--;
  // With no words of its own, as in a list of choices, it takes the nearest ones before it.
  const hasOnlyWordsAfter = end > mark + 1 && !isWord(mark - 1);
  return { wideStart, start: hasOnlyWordsAfter ? mark : wideStart, end };
}
