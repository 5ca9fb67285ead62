import assert from "node:assert/strict";
import { test } from "node:test";
import { renderSingleLesson } from "../../src/course/single.ts";
import { readDoenetML, respond } from "../support/engine.ts";
import { assertGrades, assertRefused, problem, shownText, startLesson } from "../support/questions.ts";

const tex = String.raw;

/** What a body shows in each of its variants, sorted. */
async function variantsOf(body, variables) {
  const markdown = problem(body, { variables });
  const shown = [];
  for (let variant = 1, count = 1; variant <= count; variant++) {
    const document = await startLesson(markdown, variant);
    count = Math.min(document.variantCount, 12);
    shown.push(await shownText(document));
    document.close();
  }
  return shown.sort();
}

for (const [line, values] of [
  ["a = 2..4", ["2", "3", "4"]],
  ["a = −2 … 2 except 0, 1", ["-1", "-2", "2"]],
  ["a=-3..3 except -2..2  # far from zero", ["-3", "3"]],
  ["a = 10..30, step 10", ["10", "20", "30"]],
  ["a = -0.2..0.3 step 0.1 except 0.1, 0.2", ["-0.1", "-0.2", "0", "0.3"]],
  ["a = 1.2345..1.2346 step 0.0001", ["1.2345", "1.2346"]],
  ["a = 0..1 step 1/3 except 0", ["1", tex`\frac{1}{3}`, tex`\frac{2}{3}`]],
  ["a = pi/2..pi step pi/2", [tex`\frac{\pi}{2}`, tex`\pi`]],
  ["a = one of 2, -3, 0.125, 1/2", ["-3", "0.125", "2", tex`\frac{1}{2}`]],
  ["a = One of sin(x), (1, 2)", [tex`\left( 1, 2 \right)`, tex`\sin\left(x\right)`]],
  ['a = one of "Ana, Jr.", “Bo #1 & <b> $c”', ["Ana, Jr.", "Bo #1 & <b> $c"]],
]) {
  test(`${line} draws each of its values once`, async () => assert.deepEqual(await variantsOf("{{a}}", line), values));
}

test("a range may depend on other variables, in any order", async () => {
  const shown = await variantsOf(
    "{{a}} {{b}} {{h}}",
    "h = 0.5..a step 0.5 except a - 0.5; b = a..2a except a; a = 1..2",
  );
  assert.ok(new Set(shown).size > 2);
  for (const [a, b, h] of shown.map((text) => text.split(" ").map(Number))) {
    assert.ok(b > a && b <= 2 * a && h >= 0.5 && h <= a && h !== a - 0.5, `${a} ${b} ${h}`);
  }
});

for (const [body, shown, variables] of [
  ["With c equal to {{c}}, {{ c }}{x}[1].b", "With c equal to 5, 5{x}[1].b", "a = 4..4; c = a + 1"],
  ["{{= a x + b}}", "x - 3", "a = 1..1; b = -3..-3"],
  ["${{= a x^2 + b x + c}}$", "{ -x^{2} + 2 }", "a = -1..-1; b = 0..0; c = 2..2"],
  [
    tex`$x^{{n}} \frac{{a}}{{n}} \sqrt{{{a}}+{{u}}} \{{{a}}\}$`,
    tex`x^{ 12 } \frac{ 3 }{ 12 } \sqrt{{ 3 }+{{u}}} \{{ 3 }\}`,
    "a = 3..3; n = 12..12",
  ],
  [tex`$\frac{{{= a + 1}}}{2} < {{= \frac{a}{6}}}$`, tex`\frac{{ 4 }}{2} < { \frac{1}{2} }`, "a = 3..3"],
  [
    "{{third}} {{money}} {{= round(100/a, 2)}}",
    tex`\frac{1}{3} 1157.625 33.33`,
    "a = 3..3; third = 1/a; money = 1000 * 1.05^a",
  ],
  ["{{q}}", tex`4.8 \cdot 10^{-19}`, "q = 3 * 1.6e-19"],
  ["{{f}} and {{= f'(x)}} and {{p}}", "2 x^{3} and 6 x^{2} and x + 2", "a = 2..2; f(x) = a x^3; p = x + a"],
  ["*{{v_0}}* and {{θ}} but `{{v_0}}`", "1 and 2 but {{v_0}}", "v₀ = 1; θ = 2"],
  ["- {{a}}\n\n| {{a}} |\n|---|\n| {{= 2a}} |", "2 2 4", "a = 2..2"],
  ['<setup><point name="P">(3, 4)</point></setup>\n\n{{P.x}} and {{= P.y + a}}', "3 and 6", "a = 2..2"],
]) {
  test(`${body} shows ${shown}`, async () => assert.deepEqual(await variantsOf(body, variables), [shown]));
}

test("variables reach choices, feedback, hints and solutions", async () => {
  const body =
    "- [x] yes {{a}}\n- [ ] no\n  > Not {{a}}.\n\n::: hint\nHint {{a}}.\n:::\n::: solution\nSo ${{a}}$.\n:::";
  const document = await startLesson(problem(body, { variables: "a = 7..7" }));
  await respond(document, ["no"]);
  await document.openFolded();
  assert.match(await shownText(document), /yes 7 no Not 7\. .*Hint 7\. .*So \{ 7 \}\./);
});

test("typed tags see variables, and keys see typed tags", async () => {
  const logic = '<answer><mathInput name="r"><label>r</label></mathInput><award><when>$r < $a</when></award></answer>';
  await assertGrades(problem(`Below {{a}}: ${logic}`, { variables: "a = 3..3" }), ["2"], ["3"]);
  const tags =
    '<setup><number name="m">5</number><function name="q">x^2</function><point name="P">(3, 4)</point></setup>';
  await assertGrades(problem(`${tags}\n\n[[= m + q(2) + P.y]]`), ["13"], ["m+8"]);
});

test("each task has its own variables, in the whole lesson too", async () => {
  const lesson = [1, 2]
    .map((value) => problem("It is {{a}}: [[= a]]", { variables: `a = ${value}..${value}` }))
    .join("\n");
  const { findings, text } = await readDoenetML(renderSingleLesson(lesson).doenetML);
  assert.deepEqual(findings, []);
  assert.match(text, /It is 1[\s\S]*It is 2/);
});

test("in a lesson that runs whole, tasks see the lesson's variables", async () => {
  const lesson = `---\nmode: doenet\n---\n\`\`\`let\nk = 3..3\n\`\`\`\n\n${problem("{{a}}: [[= a]]", { variables: "a = 2k" })}`;
  await assertGrades(lesson, ["6"], ["3"]);
});

test("braces that name nothing are untouched, with a warning only beside variables", () => {
  const plain = renderSingleLesson(`Outside {{a}} and {{= 1 + 1}}.\n\n${problem("Inside {{a}}: [[= 1]]")}`);
  assert.match(plain.html, /Outside \{\{a\}\} and \{\{= 1 \+ 1\}\}[\s\S]*Inside \{\{a\}\}/);
  assert.deepEqual(
    plain.diagnostics.filter(({ code }) => code === "unfilled-variable"),
    [],
  );

  const { diagnostics } = renderSingleLesson(
    problem("{{rte}}\n{{rate + 1}}\nand $rate.", { variables: "rate = 2..9" }),
  );
  assert.deepEqual(
    diagnostics.map(({ severity, code, line, hint }) => [severity, code, line, hint]),
    [
      ["warning", "unfilled-variable", 5, 'Did you mean "rate"?'],
      ["warning", "unfilled-variable", 6, "To compute it, write {{= rate + 1}}."],
      ["warning", "unfilled-variable", 7, "Write {{rate}} for its value."],
    ],
  );
});

for (const [lines, code, line, wording] of [
  ["a = 1..5; c = a + q", "unknown-variable", 4, /q, which is not declared/],
  ["a = 1..5 except b", "unknown-variable", 3, /b, which is not declared/],
  ["a = 1..5; c = 2A", "unknown-variable", 4, /Did you mean "a"/],
  ["f(t) = x^2", "unknown-variable", 3, /f\(t, x\)/],
  ["a = a + 1", "circular-variable", 3, /a → a/],
  ["d = b; b = c + 1; c = 1..b", "circular-variable", 4, /b → c → b/],
  ["f(x) = f(x - 1)", "circular-variable", 3, /f → f/],
  ["a = 9..2", "empty-range", 3, /smaller end first/],
  ["a = 0..1 except 0, 1", "empty-range", 3, /every value is excepted/],
  ["a = 0.1..0.3 step 0.1 except 0.1, 0.2, 0.3", "empty-range", 3, /every value is excepted/],
  ["a = 1..5 step 0", "empty-range", 3, /above zero/],
  ["a = 0.1..0.9", "invalid-variable", 3, /step 0\.1/],
  ["a = 0,5..2 step 0,5", "invalid-variable", 3, /decimal comma/],
  ["a = 0..2 step 0,5", "invalid-variable", 3, /decimal comma/],
  ["a = 2-9", "invalid-variable", 3, /2\.\.9/],
  ["a = 2..", "invalid-variable", 3, /missing/],
  ["a: 2..9", "invalid-variable", 3, /equals sign/],
  ["a, b = 2..9", "invalid-variable", 3, /one variable on each line/],
  ["a = 1..2; a = 3..4", "invalid-variable", 4, /already declared, on line 3/],
  ["a = 1..2; c = ab", "invalid-variable", 4, /Write a b/],
  ["a = one of Alice, Bob", "invalid-variable", 3, /use quotes/],
  ['a = one of 1, "b"', "invalid-variable", 3, /mixes text/],
  ["a = one of 1, 2 except 2", "invalid-variable", 3, /belongs after a range/],
  ['w = one of "a"; c = 2 w', "invalid-variable", 4, /w is text/],
  ["f(x) = x x x x x x; g(x) = f(f(f(f(f(f(x))))))", "invalid-variable", 4, /nested too deeply/],
]) {
  test(`${lines} is refused at its line`, () =>
    assertRefused(problem("[[= 1]]", { variables: lines }), code, line, wording));
}

test("an insertion that can't be read, and a let fence outside a task, are errors", () => {
  assertRefused(problem("See\n${{= ax}}$.", { variables: "a = 1..2" }), "invalid-variable", 6, /Write a x/);
  assertRefused("Text.\n\n```let\na = 1..2\n```\n", "invalid-variable", 3, /outside any task/);
});
