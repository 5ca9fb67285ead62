import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { renderSingleLesson } from "../../src/course/single.ts";
import { validateDoenetML } from "../../src/engine/validate.ts";
import { problem } from "../support/questions.ts";

/** The page without the DoenetML that the viewer reads, and without the hashes of its content. */
const staticHtml = (markdown) =>
  renderSingleLesson(markdown).html.replace(/<script.*?<\/script>|<doenet-activity.*?>/gs, "");

const labelsOf = (markdown) =>
  [...renderSingleLesson(markdown).doenetML.matchAll(/<shortDescription>(.*?)<\/shortDescription>/g)].map(
    (found) => found[1],
  );

test("the static form and the search text are the same whatever the keys are", () => {
  const question = ([math, text, option, tick, feedback]) =>
    problem(
      `Find {{a}} times $x^{{a}}$: [[= ${math}]]{accept="${math}"}, in [[= "${text}"]], [[? ${option}]].

- [${tick[0]}] Yes
  > ${feedback}
- [${tick[1]}] No

::: feedback {correct}
${feedback}
:::`,
      { variables: `a = 2..9; k = ${math}` },
    );
  const one = question(["17 a", "Paris", "=up | down", "x ", "Because."]);
  const other = question(["23", "Lyon", "up | =down", " x", "Since."]);
  assert.equal(staticHtml(one), staticHtml(other));
  assert.deepEqual(renderSingleLesson(one).search, renderSingleLesson(other).search);

  const html = staticHtml(one);
  assert.match(html, /<annotation encoding="application\/x-tex">x\^\{a\}<\/annotation>/);
  assert.match(html, /<span class="static-blank"><\/span>, in <span class="static-blank static-blank-text"><\/span>/);
  assert.match(html, /static-blank-options">up \/ down<\/span>/);
  assert.match(html, /<ul class="static-choices">\s*<li>Yes<\/li>\s*<li>No<\/li>/);
});

test("an input is named by its label, or else by its sentence, its cell or the question above", () => {
  assert.deepEqual(labelsOf("[[= 1]]{label=“slope & more”}"), ["slope &amp; more"]);
  assert.deepEqual(labelsOf("Look. The *speed* is [[= 1]] m/s. Go on."), ["The speed is … m/s."]);
  assert.deepEqual(labelsOf("So $x =$ [[= 1]] and $y =$ [[= 2]]."), ["So x =", "and y ="]);
  assert.deepEqual(labelsOf("Think. What is $\\frac{1}{2} \\pi$? [[= 1]]"), ["What is 1/2 pi?"]);
  assert.deepEqual(labelsOf("| $x$ | square |\n|---|---|\n| 3 | [[= 9]] |"), ["3, square"]);
  assert.deepEqual(labelsOf(problem("Read. Which one?\n\n- [x] a\n- [ ] b\n\n[[= 1]]")), ["Which one?", "Which one?"]);
  assert.deepEqual(labelsOf("---\nlang: fr\n---\n[[= 1]]"), ["Réponse"]);
});

test("a paragraph's saved work goes under its blank's id", () => {
  const { activities, html } = renderSingleLesson("It is [[= 1]]{#slope}.");
  assert.equal(activities[0].key, "slope");
  assert.equal(html.match(/ id="slope"/g).length, 1);
});

test("a blank in code, or after a backslash, is text", () => {
  assert.deepEqual(renderSingleLesson("`[[= 1]]` and \\[\\[= 2]]\n\n    [[= 3]]").activities, []);
});

const PIECES =
  String.raw`[[= [[? ]] {{ {{= }} { } ( ) [ ] | $ " ' “ \ \frac \sqrt \left \text ^ _ , . .. + - ± / ! % < = or and except step
  a x f f' sin log gcd round pi 0 1 2.5 1e3 {exact} {accept="x"} {#a} one~of ² − ★ constructor __proto__`.split(/\s+/);
const soup = fc
  .array(fc.tuple(fc.constantFrom(...PIECES), fc.constantFrom("", " ")), { maxLength: 9 })
  .map((pieces) => pieces.flat().join("").replaceAll("~", " "));

test("no key, line or insertion throws, is reported outside the file, or gives invalid DoenetML", () => {
  const places = [
    (text) => problem(`[[= ${text}]]`, { variables: "a = 1..3; f(x) = a x" }),
    (text) => problem("[[= b]]", { variables: `a = 1..3; b = ${text}` }),
    (text) => problem(`{{= ${text}}} $ {{= ${text}}}$ [[? ${text}]] ${text}`, { variables: "a = 1..3" }),
  ];
  fc.assert(
    fc.property(soup, fc.constantFrom(...places), (text, place) => {
      const markdown = place(text);
      const { diagnostics, doenetML } = renderSingleLesson(markdown);
      for (const { line } of diagnostics) assert.ok(line >= 1 && line <= markdown.split("\n").length);
      if (!/<[a-z]/.test(text)) assert.deepEqual(validateDoenetML(doenetML), []);
    }),
    { seed: 7, numRuns: 1500 },
  );
});

test("a blank in a footnote is an error, and makes no activity", () => {
  for (const markdown of ["Text^[is [[= 1]] so]", "Text[^n]\n\n[^n]: [[= 1]]"]) {
    const { diagnostics, activities } = renderSingleLesson(markdown);
    assert.deepEqual([diagnostics.map(({ code }) => code), activities], [["invalid-blank"], []]);
  }
});

test("a chain of functions too long to write out is an error", () => {
  const lines = Array.from({ length: 400 }, (_, index) => `f${index + 1}(x) = f${index}(x)`);
  const { diagnostics } = renderSingleLesson(problem("[[= 1]]", { variables: ["f0(x) = x", ...lines].join("; ") }));
  assert.match(diagnostics[0].message, /nested too deeply/);
});

test("a currency sign beside a blank opens no formula", () => {
  const { diagnostics, activities } = renderSingleLesson(
    "Of $7, pens take $[[= 2]] and ink ($[[= 5]]) the rest of $HOME.",
  );
  assert.deepEqual([diagnostics, activities[0].questions.answers.length], [[], 2]);
});
