import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { EngineThread } from "../../src/check/thread.ts";
import { createCourseLoader } from "../../src/course/load.ts";
import { keysOf } from "../../src/export/paper/keys.ts";
import { respond, runDoenetML } from "../support/engine.ts";
import { readHtml } from "../support/html.ts";
import { makeProject } from "../support/project.ts";
import { readPdf } from "./pdf.ts";
import { COURSE, exported, runExport } from "./support.ts";

const VARIANTS = [1, 2, 3];

const project = makeProject({
  ...COURSE,
  "01-basics/02-乘法.md": `# Products

::: theorem Order {#thm-order}
The order of factors is of no account.
:::

::: question Mixed {shuffle}
\`\`\`let
who = one of "Ana", "Bo", "Cy"
\`\`\`

Copy the name {{who}}: [[= "{{who}}"]]

Tick the primes.

- [x] two
- [ ] four
- [x] seven
- [ ] nine

::: details Spoiler
Nine is a square.
:::
:::

::: exercise Explain
Why does order not matter?[^why]

::: details Spoiler
Count it twice.
:::
:::

::: solution
Turn the rectangle.
:::

[^why]: Think of areas.
`,
});
const run = await runExport(project, "worksheet", "quiz.pdf", ["--variants", "3"]);
assert.equal(run.status, 0, run.stderr);
const [sheets, key] = await Promise.all(
  ["quiz.pdf", "quiz-key.pdf"].map((name) => readPdf(readFileSync(join(project.dir, name)))),
);
const textOf = ({ pages }, variant) =>
  pages
    .filter(({ text }) => text.includes(`Variant ${variant}`))
    .map(({ text }) => text)
    .join(" ");
const load = (dir, options) => createCourseLoader({ dir, preview: false, ...options })();

test("each sheet names its variant on every page, and has the tasks alone, with room to write", () => {
  for (const { text } of [...sheets.pages, ...key.pages]) assert.equal(new Set(text.match(/Variant \d/g)).size, 1);
  assert.deepEqual(
    sheets.bookmarks.map(([name]) => name),
    ["Variant 1", "Variant 2", "Variant 3"],
  );
  assert.equal(new Set(VARIANTS.map((variant) => /Add \d\d to \d\d/.exec(textOf(sheets, variant))[0])).size, 3);
  assert.match(textOf(sheets, 2), /Name Date .*Problem 1\.1.*Question 2\.1.*Exercise 2\.2.*Think of areas/);
  assert.doesNotMatch(sheets.text, /SECRET|no account|Begin at|rectangle|Welcome|Values|Spoiler|✓/);
  for (const variant of VARIANTS) assert.match(sheets.pageWith(`Variant ${variant}`).text, /(^| )1( |$)/);
  const [first] = sheets.pages;
  assert.ok(first.heightOf("minding") - first.heightOf("Mixed") > 150);
});

test("the keys that are printed get full credit on the engine, in the variants that the sheets show", async () => {
  const [add, mixed] = load(project.content).lessons.flatMap((lesson) => lesson.render().activities);
  for (const variant of VARIANTS) {
    const [sheet, answers] = [textOf(sheets, variant), textOf(key, variant)];
    const [, question, sum] = /(Add \d\d to \d\d), minding Theorem 2\.1: ?(\d+)/.exec(answers);
    const first = await runDoenetML(add.doenetML, variant);
    assert.ok(sheet.includes(question) && (await first.text()).includes(question));
    assert.equal(await respond(first, sum), 1);

    const second = await runDoenetML(mixed.doenetML, variant);
    await respond(second, /Copy the name \w+: ?(\w+)/.exec(answers)[1]);
    const onSheet = /primes\. A (\w+) B (\w+) C (\w+) D (\w+)/.exec(sheet).slice(1);
    const ticked = [...answers.matchAll(/([A-D]) \w+ ?✓/g)].map(([, letter]) => onSheet["ABCD".indexOf(letter)]);
    await respond(second, ticked, 1);
    assert.equal(await second.credit(), 1);
  }
});

test("the key has the values and the withheld solutions, but no withheld lesson", () => {
  for (const variant of VARIANTS) {
    const [a, b] = /Add (\d\d) to (\d\d)/.exec(textOf(sheets, variant)).slice(1).map(Number);
    assert.match(textOf(key, variant), new RegExp(`SECRETSOLUTION is ${a + b} ?\\. Values: a = ${a} ?, b = ${b} `));
    assert.match(textOf(key, variant), /Nine is a square.*Count it twice.*Turn the rectangle/);
  }
  assert.doesNotMatch(key.text, /SECRETLATER|SECRETDRAFT|Begin at/);
});

test("long work shows its progress", () => {
  assert.match(run.stderr, /Drawing the worksheet (\d+)\/\1\n.*Working out the keys (\d+)\/\2\n/s);
});

test("--no-key makes no answer key", async () => {
  const prose = makeProject({ "a.md": "::: exercise\nProve it.\n:::\n" });
  assert.match((await readPdf(await exported(prose, "worksheet", "a.pdf", "--no-key"))).text, /Prove it/);
  assert.equal(existsSync(join(prose.dir, "a-key.pdf")), false);
});

async function keysIn(t, source, variant) {
  const { content } = makeProject({ "a.md": source });
  const [published, solved] = [false, true].map((withSolutions) => load(content, { withSolutions }).lessons[0]);
  const engine = new EngineThread();
  t.after(() => engine.close());
  const editions = { published: published.render(), solved: solved.render() };
  return { ...editions, ...(await keysOf(engine, editions, variant, published.labels)) };
}

test("keys that are formulas get full credit as they are typeset, and one decided by logic says so", async (t) => {
  const source = `::: problem {#p}
\`\`\`let
a = 2..9
b = -5..-1
\`\`\`

[[= a x^2 + b]], [[= (x + a)(x + b)]]{exact}, [[= a/7]], [[= a, b]]{unordered}, [[= sqrt(a) +- 0.01]]

<answer><mathInput name="m"><label>Any</label></mathInput><award><when>$m > 3</when></award></answer>
:::`;
  const { keys, published } = await keysIn(t, source, 5);
  const document = await runDoenetML(published.activities[0].doenetML, 5);
  for (const [place, { html }] of keys.p.answers.slice(0, 5).entries()) {
    assert.equal(
      await respond(document, readHtml(html).formulas[0].replace("\\displaystyle ", ""), place),
      1,
      readHtml(html).text,
    );
  }
  assert.match(keys.p.answers[5].html, /No single key/);
});

test("a withheld solution that would change the task's numbers is left out of the key, with a warning", async (t) => {
  const source = `---
solutions: hide
---
::: problem {#p}
\`\`\`let
a = 2..9
\`\`\`

[[= a]]

::: solution
Try <selectFromSequence from="1" to="5" /> first.
:::
:::`;
  const { rendered, published, diagnostics } = await keysIn(t, source, 2);
  assert.equal(rendered, published);
  assert.deepEqual(
    diagnostics.map(({ code, line }) => [code, line]),
    [["solution-left-out", 4]],
  );
});
