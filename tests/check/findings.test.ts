import assert from "node:assert/strict";
import { after, test } from "node:test";
import { checkActivity } from "../../src/check/activity.ts";
import { diagnosticsOf } from "../../src/check/findings.ts";
import { EngineThread } from "../../src/check/thread.ts";
import { renderSingleLesson } from "../../src/course/single.ts";
import { creditFor } from "../support/engine.ts";
import { problem } from "../support/questions.ts";

const thread = new EngineThread();
after(() => thread.close());

function activityOf(markdown) {
  const { activities, diagnostics } = renderSingleLesson(markdown);
  assert.deepEqual(diagnostics, []);
  return activities[0];
}

async function check(markdown, variants = 10) {
  const activity = activityOf(markdown);
  const outcome = await checkActivity(thread, activity, variants);
  return { diagnostics: diagnosticsOf(activity, outcome), derived: outcome.derived };
}

const fence = (doenetML) => `Text.\n\n\`\`\`doenet\n<p>First.</p>\n${doenetML}\n\`\`\``;
const byLogic = (when) =>
  fence(`<answer><mathInput name="r"><label>r</label></mathInput><award><when>${when}</when></award></answer>`);
const withVariables = (body, variables) => problem(`Read this,\nthen ${body}`, { variables });

for (const [code, line, wording, markdown] of [
  ["doenet-error", 5, /Circular dependency/, fence('<math name="m">$m + 1</math>')],
  ["doenet-error", 4, /Cannot select/, problem("Text.", { variables: "a = 1..1; b = 1..1 except a" })],
  ["doenet-warning", 5, /No referent .*\$nothing/, fence("<p>$nothing</p>")],
  [
    "doenet-warning",
    6,
    /No referent .*\$gone/,
    problem('[[= 1]]{accept="2/2"}\n\n::: solution\nSee\n<math>$gone</math>.\n:::'),
  ],
  [
    "key-rejected",
    5,
    /key 2 x gets 50% credit/,
    fence('<answer><label>a</label><award credit="0.5">2x</award></answer>'),
  ],
  [
    "key-rejected",
    5,
    /best choice gets no credit/,
    fence("<answer><label>a</label><choice>a</choice><choice>b</choice></answer>"),
  ],
  [
    "key-undefined",
    7,
    /infinite or undefined in variant \d, where a = 4, b = 0\./,
    withVariables("[[= a/b]]", "a = 4..4; b = -1..1"),
  ],
  ["key-undefined", 7, /b = 0, c = /, withVariables("[[= x + c]]", "b = 0..1; c = 1/b")],
  ["key-undefined", 6, /b = 0/, withVariables("[[= x/(2b) or 1]]", "b = 0..1")],
  ["key-undefined", 6, /b = 0/, withVariables("[[= ln(b) +- 0.1]]", "b = 0..1")],
  ["key-undefined", 6, /b = 2/, withVariables("[[= tan(pi/b)]]", "b = 2..3")],
  ["key-undefined", 6, /real numbers.*b = -1/, withVariables("[[= sqrt(b)]]", "b = -1..0")],
  ["key-undefined", 5, /undefined/, fence("<answer><label>a</label>0/0</answer>")],
  ["accepts-anything", 3, /response 65 gets full credit/, withVariables("[[= 5 +- 1000]]")],
  ["accepts-anything", 3, /response 0 gets full credit/, withVariables("[[= 1.6e-19 +- 0.01]]")],
  ["accepts-anything", 5, /nonsense/, byLogic("$r = $r")],
  ["accepts-anything", 5, /Every number/, byLogic("$r^2 >= 0")],
  ["accepts-anything", 3, /Every choice/, withVariables("[[? =a | =b]]")],
  [
    "duplicate-choices",
    9,
    /both read "4" in variant \d, where a = 2/,
    withVariables("pick.\n\n- [x] {{= a^2}}\n- [ ] {{= 2a}}", "a = 1..3"),
  ],
  ["duplicate-choices", 6, /both read/, withVariables("[[? =$x^{{a}}$ | $x^2$]]", "a = 2..3")],
  [
    "example-failed",
    3,
    /"x\+1" should be accepted, but gets no credit/,
    withVariables('[[= 2x]]{accept="x+x" accept="x+1" reject="2"}'),
  ],
  ["example-failed", 6, /"2a" should be rejected.*a = 2/, withVariables('[[= a^2]]{reject="2a"}', "a = 1..3")],
  ["example-failed", 3, /"PARIS" should be rejected/, withVariables('[[= "Paris"]]{reject="PARIS"}')],
]) {
  test(`${code} is found at line ${line} of ${JSON.stringify(markdown)}`, async () => {
    const { diagnostics } = await check(markdown);
    assert.deepEqual(
      diagnostics.map((each) => [each.code, each.line]),
      [[code, line]],
      JSON.stringify(diagnostics),
    );
    assert.match(diagnostics[0].message, wording);
    assert.ok(diagnostics[0].hint);
  });
}

test("sound keys of every kind are verified, with no finding", async () => {
  const blanks = `[[= a x^b - b]] [[= a/7 +- 1%]] [[= (a x + b)(x - 1)]]{exact accept="(x-1)(b+a x)" reject="a x^2"}
    [[= [a, inf) U (-inf, b)]] [[= 1.6e-19 a]] [[= 6.02e23]] [[= b, a]]{unordered} [[= h^2]] [[= 2 + a i]] [[= y = a x]]
    [[= who or "l'x"]] [[= 30°]] [[= 5%]] [[= 0]] [[= {1, a}]] [[= <a, b>]] [[= log_2(a) + v_0]] [[= (x < b or x > a)]]
    [[= emptyset]] [[= nCr(5, a) + a!]] [[= sqrt(a) |x|]] [[= b^3/(2b)]] [[? =a | b]]

- [x] one
- [ ] every day
- [ ] everyday
- [x] three`;
  const variables = 'a = 2..3; b = -3..-3; h = 0.1..0.3 step 0.2; who = one of "Ana"';
  assert.deepEqual(await check(problem(blanks, { variables }), 2), { diagnostics: [], derived: true });
});

test("a key that can't be derived is unverified, and no fault", async () => {
  const free = '<mathInput name="n"><label>n</label></mathInput>';
  for (const markdown of [byLogic("$r > 3"), problem(`${free} doubled is [[= 2n]]`)]) {
    assert.deepEqual(await check(markdown), { diagnostics: [], derived: false });
  }
});

test("a fault in a variant beyond those asked for is not found", async () => {
  const markdown = withVariables("[[= 1/(3 - b)]]", "b = 1..3");
  assert.deepEqual((await check(markdown, 1)).diagnostics, []);
  assert.match((await check(markdown, 3)).diagnostics[0].message, /in variant 2, where b = 3/);
});

test("an answer key gives a variant's values, and keys that get full credit in it", async () => {
  const body = '[[= a^2 x/2]] [[= 2(x + a)]]{exact} [[= "Paris"]]\n\n- [x] right\n- [ ] wrong';
  const activity = activityOf(problem(body, { variables: "a = 2..3", options: "{shuffle}" }));
  const { values, answers } = await thread.run("answerKey", activity, 2);
  const a = Number(values.a.latex);
  assert.deepEqual(
    answers.slice(0, 3).map(({ keys }) => keys[0]),
    [{ latex: a === 2 ? "2 x" : "\\frac{9 x}{2}" }, { latex: `2 \\left(x + ${a}\\right)` }, { text: "Paris" }],
  );
  assert.deepEqual(
    answers[3].choices.filter(({ correct }) => correct).map(({ text }) => text),
    ["right"],
  );
  assert.equal(await creditFor(activity.doenetML, answers[0].keys[0].latex, { variant: 2 }), 1);
});
