/**
 * Compares the wording of questions. Text is cut into terms. A word may have a typo and still be the same word. An
 * exact term (a formula, a number, a variable) may not, since changing one asks something else.
 */
import { distance } from "fastest-levenshtein";

/** Stands where a blank or a list of choices does. */
export const ANSWER_MARK = "_";
/** Ends a sentence, a block or a table's row. */
export const STOP = ".";
const EXACT_PREFIX = "$";

/** A number, one character of a script without spaces, a word, a sign of arithmetic, or the end of a sentence. */
const TERM =
  /(?<exact>\p{N}+(?:[.,]\p{N}+)*|[+=<>^×÷−≤≥≠±√]|-(?=\p{N}))|[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]|\p{L}[\p{L}\p{M}'’]*|(?<stop>[.?!。？！])/gu;
/** A point, a set or an element, as in "the charge of Ca". */
const SYMBOL = /^\p{Lu}\p{L}?$/u;
const APOSTROPHES = /['’]/g;
const SPACES = /\s+/g;

export function exactTerm(text: string): string {
  return EXACT_PREFIX + text.replace(SPACES, "");
}

export function isExact(term: string): boolean {
  return term.startsWith(EXACT_PREFIX);
}

export function termsOfProse(prose: string): string[] {
  let startsSentence = true;
  return [...prose.normalize().matchAll(TERM)].map(({ 0: term, groups }) => {
    const isSymbol = !startsSentence && SYMBOL.test(term);
    startsSentence = groups?.stop !== undefined;
    if (groups?.exact || isSymbol) return exactTerm(term);
    return groups?.stop ? STOP : term.toLowerCase().replace(APOSTROPHES, "");
  });
}

/** The terms of a question's text that say something: all but the stops and the marks of answers. */
export function contentOf(text: string): string[] {
  return text.split(" ").filter(isContent);
}

export function isContent(term: string): boolean {
  return term !== "" && term !== STOP && term !== ANSWER_MARK;
}

/** Whether two terms are equal, or are words that differ as a typo does. */
function isSameTerm(a: string, b: string): boolean {
  if (a === b) return true;
  if (isExact(a) || isExact(b) || Math.abs(a.length - b.length) > 2) return false;
  const length = Math.max(a.length, b.length);
  const edits = distance(a, b);
  if (edits === 1) return length >= 2;
  // Opposites often differ in two letters at the start: increasing and decreasing, minimum and maximum.
  return edits === 2 && (isShuffleOf(a, b) || (length >= 5 && a.slice(0, 3) === b.slice(0, 3)));
}

export function differOnlyByTypos(a: string[], b: string[]): boolean {
  const sameWords = a.length === b.length && a.every((term, index) => isSameTerm(term, b[index] as string));
  return sameWords || a.join("") === b.join("");
}

/** Stricter, for when the key has changed too. One letter in place of another may make a new question: Iran, Iraq. */
export function differOnlyBySlips(a: string[], b: string[]): boolean {
  const isSlip = (x: string, y: string): boolean =>
    isSameTerm(x, y) && (isShuffleOf(x, y) || (x.length !== y.length && distance(x, y) === 1));
  return a.length === b.length && a.every((term, index) => isSlip(term, b[index] as string));
}

function isShuffleOf(a: string, b: string): boolean {
  return [...a].sort().join("") === [...b].sort().join("");
}

/** Whether `whole` has all the terms of `part`, in order, typos aside. */
export function includesInOrder(whole: string[], part: string[]): boolean {
  let found = 0;
  for (const term of whole) if (found < part.length && isSameTerm(term, part[found] as string)) found++;
  return found === part.length;
}

/** From 0 to 1: the share of their terms that two texts have in common, in order. */
export function likeness(a: string[], b: string[]): number {
  // The longest common subsequence, one row of its table at a time.
  let row = new Array<number>(b.length + 1).fill(0);
  for (const term of a) {
    const next = [0];
    for (const [index, other] of b.entries()) {
      const diagonal = isSameTerm(term, other) ? (row[index] as number) + 1 : 0;
      next.push(Math.max(diagonal, next[index] as number, row[index + 1] as number));
    }
    row = next;
  }
  return a.length + b.length === 0 ? 1 : (2 * (row.at(-1) as number)) / (a.length + b.length);
}

export function haveSameExactTerms(a: string[], b: string[]): boolean {
  return a.filter(isExact).join(" ") === b.filter(isExact).join(" ");
}
