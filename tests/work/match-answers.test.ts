import assert from "node:assert/strict";
import { test } from "node:test";
import { matchAnswers } from "../../src/work/match-answers.ts";
import { task } from "./support.ts";

/** For each of today's answers, the place that it had, from 1, or 0 if it starts empty. */
function origins(before, after) {
  const [earlier, today] = [before, after].map((body) => task(body).question);
  const pairs = [...matchAnswers(earlier, today)];
  return today.answers.map((answer) => earlier.answers.indexOf(pairs.find(([, b]) => b === answer)?.[0]) + 1);
}

const YES = "\n\n- [x] Yes\n- [ ] No";
const THREE = "\n\n- [x] one\n- [ ] two\n- [ ] four";
const table = (...rows) => `| $f$ | ${rows[0]} |\n|-|-|-|\n| $e^x$ | ${rows[1]} |`;

const CASES = {
  "a typo in a short word": [`Is $7$ a odd number?${YES}`, `Is $7$ an odd number?${YES}`, [1]],
  "a word of grammar": [`Which of these is odd?${THREE}`, `Which of these are odd?${THREE}`, [1]],
  "items that are numbered again": [
    "(1) Halve $4$: [[= 2]]\n\n(2) Halve $6$: [[= 3]]",
    "(1) Halve $2$: [[= 1]]\n\n(2) Halve $4$: [[= 2]]\n\n(3) Halve $6$: [[= 3]]",
    [0, 1, 2],
  ],
  "columns that change places": [
    table("$f(0)$ | $f'(0)$", "[[= 1]] | [[= 1]]"),
    table("$f'(0)$ | $f(0)$", "[[= 1]] | [[= 1]]"),
    [2, 1],
  ],
  "formulas that are only set otherwise": [
    "Add $\\frac12 + sin x$: [[= 1]]",
    "Add $\\dfrac{1}{2}+\\sin x$: [[= 1]]",
    [1],
  ],
  "another formula above a choice": [
    `Let $f = x^2$.\n\nIs it smooth?${YES}`,
    `Let $f = e^x$.\n\nIs it smooth?${YES}`,
    [0],
  ],
  "another formula after a blank": [
    "Differentiate: [[= 2x]].\n\n$$x^2$$",
    "Differentiate: [[= 3x^2]].\n\n$$x^3$$",
    [0],
  ],
  "another symbol": [`Is the element Ca a metal?${YES}`, `Is the element Co a metal?${YES}`, [0]],
  "one letter and the key": ['Iran has [[= "Tehran"]]', 'Iraq has [[= "Baghdad"]]', [0]],
};

for (const [name, [before, after, expected]] of Object.entries(CASES)) {
  test(`answers are followed through ${name}`, () => assert.deepEqual(origins(before, after), expected));
}
