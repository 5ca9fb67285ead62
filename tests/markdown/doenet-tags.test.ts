import assert from "node:assert/strict";
import { test } from "node:test";
import { creditFor, runDoenetML } from "../support/engine.ts";
import { lesson, soundText } from "../support/lesson.ts";

const task = (body, heading = "problem") => `::: ${heading}\n${body}\n:::`;
const GRAPH = '<graph><shortDescription>A point</shortDescription><point name="P">(1,2)</point></graph>';
const INPUT = "<answer><label>Two</label>2</answer>";

test("a fence is passed on byte for byte", () => {
  const source = '  <p   hide>$a &amp; *b* < c\n\n\t</p>\n<!-- note -->\n<p name="a">é</p>';
  assert.equal(lesson(`~~~doenet {#mine}\n${source}\n~~~`).activities[0].doenetML, source);
});

for (const [name, source, count] of [
  ["a task of prose", task("Prove <em>it</em>.<br>\n\n<table><tr><td>a</td></tr></table>"), 0],
  ["an activity block of prose", task("Think.", "activity"), 1],
  ["a task with a Doenet tag", task("Take <math simplify>x+x</math>."), 1],
  ["a task with MathML", task("Take <math><mi>x</mi></math>."), 0],
  ["a block element", `Before\n${GRAPH}\nafter`, 1],
  ["elements with no blank line between", `<setup><number name="a">1</number></setup>\n${GRAPH}`, 1],
  ["elements with a blank line between", `${GRAPH}\n\n${GRAPH}`, 2],
  ["a paragraph with an input", `Say ${INPUT}.\n\nProse.`, 1],
  ["a list with inputs", `- ${INPUT}\n- ${INPUT}`, 1],
  ["a table with an input", `| a |\n|---|\n| ${INPUT} |`, 1],
  ["a graph in an HTML block", `<div align="center">\n${GRAPH}\n</div>`, 1],
  ["an input in an HTML table", `<table>\n<tr><td>${INPUT}</td></tr>\n</table>`, 1],
  ["fences in a list", "- ```doenet\n  <p>a</p>\n  ```\n- ```doenet\n  <p>b</p>\n  ```", 2],
  ["names that HTML and SVG have", '<section><p>a</p></section>\n\n<svg><circle r="1" /><text>b</text></svg>', 0],
  ["maths tags in prose", "So <m>x^2</m> and List<number>.", 0],
  ["a lesson in one viewer", `---\nmode: doenet\n---\n# T\n\n${task(INPUT)}\n\n## More\n${GRAPH}`, 1],
]) {
  test(`${name}: ${count} activities`, async () => {
    const { activities, problems, doenetML } = lesson(source);
    assert.deepEqual([activities.length, problems], [count, []]);
    for (const each of [doenetML, ...activities.map((activity) => activity.doenetML)]) await soundText(each);
  });
}

test("tags and Markdown share one paragraph, and an autolink is no tag", () => {
  const [{ doenetML }] = lesson(task("This <m>x^2</m> is **bold**: <https://example.org>")).activities;
  assert.equal(
    doenetML,
    '<p>This <m>x^2</m> is <alert>bold</alert>: <ref to="https://example.org">https://example.org</ref></p>',
  );
});

test("prose elements hold Markdown at any indentation, and others are untouched", async () => {
  const body = `<setup>

      <math name="a">2*3*4</math>
</setup>

<answer>
    <choiceInput><label>Pick *one*</label>
        <choice credit="1">$a_1$ is **it**</choice>

        <choice>> 0</choice>
    </choiceInput>
</answer>
<hint>
        First \`</hint>\`:

        - one
        - two <m>$a</m>
</hint>`;
  const { activities, problems } = lesson(task(body));
  const [{ doenetML }] = activities;
  assert.deepEqual(problems, []);
  assert.match(await soundText(doenetML), /Pick one.*First <\/hint>:\s*one\s*two 2 \\cdot 3 \\cdot 4/s);
  assert.match(doenetML, /<m>a_1<\/m> is <alert>it<\/alert>.*<li>one<\/li>/s);
  assert.equal(await creditFor(doenetML, ["> 0"]), 0);
});

test("an element that starts in a paragraph may hold blank lines and a raw <", async () => {
  const body =
    'Below 3: <ANSWER><mathinput name="r"><label>r</label></mathinput>\n\n- <award><when>$r < 3 && $r > 0</when></award>\n</ANSWER> *done*';
  const [{ doenetML }] = lesson(task(body.replace("- ", "    "))).activities;
  assert.deepEqual([await creditFor(doenetML, "2"), await creditFor(doenetML, "3")], [1, 0]);
  assert.match(doenetML, /<\/answer> <em>done<\/em><\/p>$/);
});

test("the static form shows the question and none of its keys", () => {
  const body = `Find <m>f($a)</m>: <answer>4321</answer> <math name="k">4321</math> <text hide>4321</text>

<setup><number name="a">4321</number></setup>
<answer><choice credit="1">Yes</choice><choice>No</choice></answer>

<feedback condition="true">4321</feedback>
<solution>4321</solution>

::: solution
4321
:::`;
  for (const source of [task(body), `\`\`\`doenet\n${body.split(":::")[0]}\n\`\`\``]) {
    const { text, texts, search } = lesson(source);
    assert.match(text, /Find ⟨f\(\{\\square\}\)⟩:/);
    assert.deepEqual(texts("li"), ["Yes", "No"]);
    assert.doesNotMatch(text + JSON.stringify(search), /4321/);
  }
});

for (const [name, source, problem, hint] of [
  ["an unknown tag in a fence", "a\n\n```doenet\n<p>b</p>\n<grpah />\n```", "invalid-doenetml:5", /graph/],
  ["an unknown attribute", task('a\n\n<graph>\n\n<point labl="b" />\n</graph>'), "invalid-doenetml:6", /./],
  [
    "an unknown attribute after Markdown",
    task('<hint>\na\n\nb\n</hint>\n<graph wdth="1" />'),
    "invalid-doenetml:7",
    /width/,
  ],
  ["an unknown tag among Markdown", task("a\n<mathInptu />", "activity"), "unknown-tag-in-activity:3", /mathInput/],
  ["a misspelt input in a task of prose", task("a\n<anwser>2</anwser>"), "unknown-tag:3", /<answer>/],
  ["an unclosed block element", task("a\n\n<graph>\n<point />"), "unclosed-element:4", /<\/graph>/],
  ["an unclosed input in a task", task("a\nb <answer> 2"), "unclosed-element:3", /<\/answer>/],
  ["an unclosed input in prose", "a\nThe <answer> tag", "tag-outside-activity:2", /<\/answer>/],
  ["DoenetML 0.6", task('a\n\n<copy source="a" />'), "old-doenetml:4", /./],
  ["a tag outside any activity", "a\n<number>3</number>", "tag-outside-activity:2", /::: activity/],
]) {
  test(`${name} is reported at its line, with a hint`, () => {
    const { problems, diagnostics, all, activities } = lesson(source);
    assert.deepEqual(problems, [problem]);
    assert.match(diagnostics[0].hint, hint);
    assert.equal(all(".lesson-error").length, diagnostics[0].severity === "error" ? 1 : 0);
    assert.ok(activities.every(({ broken }) => broken));
    assert.equal(all(".activity-source").length, 0);
  });
}

test("activities keep their own names in the lesson's document", async () => {
  const fence = (value) => `\`\`\`doenet\n<document><number name="a">${value}</number> is $a.</document>\n\`\`\``;
  const { doenetML } = lesson(`Intro.\n\n${fence(1)}\n\n${fence(2)}`);
  assert.match(await soundText(doenetML), /Intro\.\s*1 is 1\.\s*2 is 2\./);
});

test("a lesson in one viewer keeps its title outside, and its sections inside", async () => {
  const { activities, all } = lesson(`---\nmode: doenet\n---\n# Title\n\n## Part\n${GRAPH}\n\nAt <m>$P</m>.`);
  assert.equal(all("h1", all("doenet-activity")[0]).length, 0);
  const document = await runDoenetML(activities[0].doenetML);
  await document.act("P", "movePoint", { x: 3, y: 4 });
  assert.match(await document.text(), /Part.*At \\left\( 3, 4 \\right\)/s);
});

test("keys and revisions depend on no position and no number", () => {
  const lemma = "::: lemma {#l}\nx\n:::";
  const own = [task(INPUT, "problem {#mine}"), task(`By @l: ${INPUT}`, "problem Power rule"), task(INPUT), GRAPH];
  const identify = (source) => lesson(source).activities.map(({ key, revision }) => `${key} ${revision}`);
  const before = identify([lemma, ...own].join("\n\n"));
  assert.match(before.join(), /^mine \w+,activity-power-rule \w+,activity-\w{8} \w+,activity-\w{8} \w+$/);
  const moved = ["## Power rule", "::: theorem\ny\n:::", task(`New ${INPUT}`), ...own.toReversed(), lemma];
  assert.deepEqual(identify(moved.join("\n\n")).slice(1).toReversed(), before);
  assert.notEqual(identify(own[0].replace(">2<", ">3<"))[0], before[0]);
});

test("tasks with one title, or with the same content, get keys of their own", () => {
  const { activities } = lesson(
    [task(INPUT, "problem Same"), task(`b ${INPUT}`, "problem Same"), GRAPH, GRAPH].join("\n\n"),
  );
  assert.equal(new Set(activities.map(({ key }) => key)).size, 4);
});
