/** Tells an edited question from a different one. In doubt it says "different": work that stays behind is not lost. */
import { matchAnswers } from "./match-answers.ts";
import type { Question } from "./question.ts";
import {
  contentOf,
  differOnlyBySlips,
  differOnlyByTypos,
  haveSameExactTerms,
  includesInOrder,
  likeness,
} from "./wording.ts";

/** About one word in seven may be replaced. */
const REWORDED = 0.85;
/** When text was only added or only removed, the shorter edition must be this share of the longer. */
const KEPT_SHARE = 0.4;

export function isEditionOf(earlier: Question, today: Question): boolean {
  const sharesKey = earlier.answers.some((a) => today.answers.some((b) => a.key === b.key));
  const bothUngraded = earlier.answers.length === 0 && today.answers.length === 0;
  if (!sharesKey && earlier.answers.length !== today.answers.length) return false;

  const [before, after] = [contentOf(earlier.text), contentOf(today.text)];
  const sameText = differOnlyBySlips(before, after);
  if (!sharesKey && !bothUngraded && !sameText) return false;
  const sameSetup = earlier.setup === today.setup;
  if (bothUngraded) return sameSetup ? isReworded(before, after) : before.length > 3 && earlier.text === today.text;

  const pairs = [...matchAnswers(earlier, today)];
  const sameKeys = pairs.filter(([a, b]) => a.key === b.key);
  const allPaired = pairs.length === earlier.answers.length;
  // Only keys were corrected. With other variables too, "Solve {{equation}}" could be anything.
  if (sameKeys.length === 0) return allPaired && sameText && sameSetup && before.length > 0;
  if (pairs.length * 2 < earlier.answers.length) return false;
  if (differOnlyByTypos(before, after)) return true;

  // A shared "Yes" says little, and one word turns a statement into another.
  const sharesBlank = sameKeys.some(([{ kind }]) => kind !== "choice");
  const [shorter, longer] = before.length < after.length ? [before, after] : [after, before];
  if (includesInOrder(longer, shorter)) {
    if (earlier.answers.length !== today.answers.length) return shorter.length >= (longer.length * KEPT_SHARE) / 2;
    return (sharesBlank || haveSameExactTerms(before, after)) && shorter.length >= longer.length * KEPT_SHARE;
  }
  return sharesBlank && allPaired && isReworded(before, after);
}

function isReworded(before: string[], after: string[]): boolean {
  return haveSameExactTerms(before, after) && likeness(before, after) >= REWORDED;
}
