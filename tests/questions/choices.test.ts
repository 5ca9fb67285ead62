import assert from "node:assert/strict";
import { test } from "node:test";
import { renderSingleLesson } from "../../src/course/single.ts";
import { engineFindings, respond } from "../support/engine.ts";
import { assertGrades, assertRefused, problem, shownText, startLesson } from "../support/questions.ts";

const doenetMLOf = (markdown) => renderSingleLesson(markdown).activities[0].doenetML;

/** The feedback, marked by capitals between bangs, that shows after each response in turn. */
async function feedbackAfter(markdown, responses) {
  const document = await startLesson(markdown);
  const shown = async () => [...(await shownText(document)).matchAll(/!([A-Z]+)!/g)].map((found) => found[1]).join(" ");
  const all = [await shown()];
  for (const response of responses) {
    await respond(document, response);
    all.push(await shown());
  }
  return all;
}

test("a drop-down takes its marked options", async () => {
  await assertGrades(problem("It is [[? rising | =falling | flat]]."), [["falling"]], [["flat"]]);
  await assertGrades(
    problem("[[?=$|x|$|$5|$6 \\| = *it's* [so]]]{shuffle}"),
    [["|x|"], ["it's [so]"]],
    [["$5"], ["$6"]],
  );
  await assertGrades(problem("1 [[? =< | = | >]] 2"), [["<"]], [["="], [">"]]);
});

test("blanks work in tables and lists, inside a task or not", async () => {
  const table = "| f | key | sign |\n|---|---|---|\n| $|x|$ | [[= |x| ]] | [[? + | =- ]] |";
  await assertGrades(problem(table), ["\\left|x\\right|"], ["x"]);
  assert.equal(await respond(await startLesson(table), ["-"], 1), 1);
  await assertGrades("1. First [[= 1]]\n2. Second [[= 2]]", ["1"], ["2"]);
  await assertGrades("A **bold [[= 2*3*4]]** claim.", ["24"], ["2"]);
});

test("one tick gives radio buttons, and several give check boxes", async () => {
  await assertGrades(problem("- [ ] four\n- [X] five\n- [] six"), [["five"]], [["six"]]);
  const several = "1. [x] two\n\n2. [\u00a0] three\n\n3. [x] four";
  await assertGrades(problem(several), [["two", "four"]], [["two"], ["two", "three", "four"]]);
  await assertGrades(problem("- [x] a\n- [ ] b", { options: "{multiple}" }), [["a"]], [["a", "b"]]);
});

test("{partial} gives partial credit", async () => {
  const document = await startLesson(problem("- [x] a\n- [x] b\n- [ ] c", { options: "{partial}" }));
  assert.equal(await respond(document, ["a"]), 0.5);
});

test("{shuffle} gives each variant its order, and the static form doesn't keep the typed one", async () => {
  const shuffled = (items) => problem(items.join("\n"), { options: "{shuffle}" });
  const items = ["- [x] a", "- [ ] b", "- [ ] c"];
  const orders = new Set();
  for (const variant of [1, 2, 3]) {
    const document = await startLesson(shuffled(items), variant);
    orders.add(
      await document
        .answers()[0]
        .choices()
        .then((choices) => choices.map(({ text }) => text).join("")),
    );
    assert.equal(await respond(document, ["a"]), 1);
  }
  assert.equal(orders.size, 3);
  const list = (markdown) => renderSingleLesson(markdown).html.match(/<ul.*<\/ul>/s)[0];
  assert.equal(list(shuffled(items)), list(shuffled(items.toReversed())));
});

test("LiaScript's choices give the same DoenetML as ours", () => {
  const one = doenetMLOf(problem("Pick.\n\n- [ ] a\n- [x] b"));
  for (const typed of ["\n- [( )] a\n- [(X)] b", "[( )] a\n[(X)] b", "\n    [( )] a\n    [(x)] b"]) {
    assert.equal(doenetMLOf(problem(`Pick.\n${typed}`)), one);
  }
  const several = doenetMLOf(problem("Pick.\n\n- [x] a\n- [ ] b\n- [x] c"));
  for (const bullet of ["- ", ""]) {
    assert.equal(doenetMLOf(problem(`Pick.\n\n${bullet}[[X]] a\n${bullet}[[ ]] b\n${bullet}[[X]] c`)), several);
  }
});

test("outside a task, and in a solution, ticks are a plain task list", () => {
  const { activities, html } = renderSingleLesson(`- [x] a\n- [ ] b\n\n${problem("Why?\n::: solution\n- [ ] c\n:::")}`);
  assert.deepEqual(activities, []);
  assert.equal(html.match(/task-item/g).length, 3);
});

test("a quote under a choice is its feedback, indented or not", async () => {
  const body = "- [ ] a\n> !A!\n- [x] b\n  > !B!\n- [ ] c\n\n> !C!\n\n- [ ] d\n\n> !D!";
  assert.deepEqual(await feedbackAfter(problem(body), [["a"], ["b"], ["c"], ["d"]]), ["", "A", "B", "C", "D"]);
});

const feedback = (options, mark) => `\n::: feedback ${options}\n!${mark}!\n:::`;

test("feedback belongs to the nearest answer above", async () => {
  const first = `[[= 2x]]${feedback("{correct}", "YES")}${feedback("{incorrect}", "NO")}${feedback('{for="x^2 or a"}', "FOR")}`;
  const body = `${first}${feedback("", "ANY")}\n\n[[= 1]]${feedback("{incorrect}", "OTHER")}`;
  const shown = await feedbackAfter(problem(body, { variables: "a = 5..5" }), ["x\\cdot x", "5", "1", "x+x"]);
  assert.deepEqual(shown, ["", "NO FOR ANY", "NO FOR ANY", "NO ANY", "YES ANY"]);
});

test("{for} compares as its blank does", async () => {
  for (const [blank, response, hit, miss] of [
    ["[[= (x+1)(x+2)]]{exact}", "x^2+3x+2", "x^2+3x+2", "(x+1)(x+2)"],
    ['[[= "Paris"]]', "New York", "new york", "Paris"],
    ["[[= 9.8 +- 0.1]]", "32 +- 1", "32.2", "9.8"],
    ["[[? =up | *down*]]", "down", ["down"], ["up"]],
  ]) {
    assert.deepEqual(await feedbackAfter(problem(blank + feedback(`{for="${response}"}`, "FOR")), [hit, miss]), [
      "",
      "FOR",
      "",
    ]);
  }
});

test("feedback can follow an answer that was typed as tags, or test a condition", async () => {
  const typed = `Say <answer><label>n</label>4</answer>${feedback("{correct}", "YES")}${feedback('{for="3"}', "FOR")}`;
  assert.deepEqual(await feedbackAfter(problem(typed), ["3", "4"]), ["", "FOR", "YES"]);
  const byId = `[[= 4]]{#n}${feedback('{incorrect when="$n.submittedResponse < 4"}', "LOW")}`;
  assert.deepEqual(await feedbackAfter(problem(byId), ["3", "5"]), ["", "LOW", ""]);

  const document = await startLesson(
    problem(`<setup><point name="P">(-1, 0)</point></setup>\n${feedback('{when="$P.x > 0"}', "RIGHT")}`),
  );
  assert.doesNotMatch(await shownText(document), /RIGHT/);
  await document.act("P", "movePoint", { x: 2, y: 0 });
  assert.match(await shownText(document), /RIGHT/);
});

test("attempts run out, whether set on the blank or on the task", async () => {
  for (const markdown of [problem("[[= 1]]{attempts=2}"), problem("[[= 1]]", { options: "{attempts=2}" })]) {
    const document = await startLesson(markdown);
    assert.deepEqual(
      [await respond(document, "2"), await respond(document, "3"), await respond(document, "1")],
      [0, 0, 0],
    );
  }
  await assertGrades(problem("[[= 1]]{attempts=2}", { options: "{attempts=1}" }), ["1"], ["2"]);
});

test("blanks and parts count by their weights", async () => {
  const blanks = await startLesson(problem("[[= 1]]{weight=3} and [[= 2]]"));
  await respond(blanks, "1");
  assert.equal(await blanks.credit(), 0.75);

  const parts = problem(
    "::: part {weight=3}\n[[= a]] [[= 2]]\n:::\n::: part\n[[= 3]] [[= 4]] [[= 5]]\n:::\n::: part\nThink.\n:::",
    { variables: "a = 1..1" },
  );
  const document = await startLesson(parts);
  await respond(document, "1");
  assert.equal(await document.credit(), 0.375);
  assert.deepEqual(await engineFindings(renderSingleLesson(parts).doenetML), []);
});

for (const [markdown, code, line, wording] of [
  [problem("Pick.\n\n- [ ] a\n- [ ] b"), "invalid-choices", 4, /Tick at least one/],
  [problem("- [x] a\n- b"), "invalid-choices", 3, /no box/],
  [problem("- [x] a\n- [ ]"), "invalid-choices", 2, /Choice 2 is empty/],
  [problem("- [x] a\n- [ ] other: [[= 1]]"), "invalid-choices", 2, /can't hold a blank/],
  [problem(`Text.${feedback("{correct}", "A")}`), "invalid-feedback", 3, /no answer above/],
  [problem(`[[= 1]]${feedback("{correct incorrect}", "A")}`), "invalid-feedback", 3, /both/],
  [problem(`[[= 1]]${feedback('{for="2 +"}', "A")}`), "invalid-feedback", 3, /missing after/],
  [problem(`[[? =rising | flat]]${feedback('{for="flt"}', "A")}`), "invalid-feedback", 3, /Did you mean "flat"/],
  [`This is no task.\n${feedback("{correct}", "A")}`, "invalid-feedback", 3, /outside any task/],
  [problem("[[= 1]]", { options: "{attempts=many}" }), "invalid-task", 1, /whole number/],
  [problem("[[= 1]]{#n} [[= 2]]{#n}"), "invalid-blank", 2, /Another blank/],
  [problem("Text.\n\n$$\nx = [[= 2]]\n$$"), "invalid-blank", 4, /inside a formula/],
  ["So $x = [[= 2]]$.", "invalid-blank", 1, /inside a formula/],
  ["Text.\n\n## Is it [[= 1]]?", "invalid-blank", 3, /can't stand here/],
  [problem("Text.", { options: "Find [[= 1]]" }), "invalid-blank", 1, /can't stand here/],
]) {
  test(`${JSON.stringify(markdown)} is refused at line ${line}`, () => assertRefused(markdown, code, line, wording));
}

test("prices and shell variables beside a blank stay text", async () => {
  const sentence = "Pens cost $2 and ink costs $7, and the shell says `$HOME`.";
  const document = await startLesson(problem(`${sentence} The total is [[= 9]].`));
  assert.ok((await shownText(document)).startsWith(sentence.replaceAll("`", "")));
  assert.equal(await respond(document, "9"), 1);
});

test("choices typed as tags hold Markdown and variables", async () => {
  const choices = '  <choice credit="1">**Agree** {{a}}</choice>\n\n  <choice>Disagree</choice>';
  const body = `This <m>x^2</m> is **convex**.\n\n<answer><choiceInput><label>Well?</label>\n${choices}\n</choiceInput></answer>`;
  await assertGrades(problem(body, { variables: "a = 3..3" }), [["Agree 3"]], [["Disagree"]]);
});
