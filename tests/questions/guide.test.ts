import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { subjectOf } from "../../src/check/findings.ts";
import { checkVariant } from "../../src/check/variant.ts";
import { renderSingleLesson } from "../../src/course/single.ts";
import { packagePath } from "../../src/package-files.ts";
import { problem } from "../support/questions.ts";

const guides = ["questions", "checking"]
  .map((name) => readFileSync(packagePath(`docs/guides/${name}.md`), "utf8"))
  .join("\n");
const rows = guides.split("\n").filter((line) => line.startsWith("| "));
const codeIn = (text) => [...text.matchAll(/`([^`]+)`/g)].map((found) => found[1].replaceAll("\\|", "|"));
const blanksIn = (text) => codeIn(text).filter((code) => code.startsWith("[["));

async function assertSound(markdown) {
  const { activities, diagnostics } = renderSingleLesson(markdown);
  assert.deepEqual([diagnostics, activities.length], [[], 1]);
  const { findings, derived } = await checkVariant(subjectOf(activities[0]), 1);
  assert.deepEqual([findings, derived], [[], !markdown.includes("<when>")]);
}

const examples = [...guides.matchAll(/^(`{3,})markdown\n(.*?)\n\1$/gms)].map((found) => found[2]);
const refusalRows = guides
  .match(/\| Refused \|.*?\n\n/s)[0]
  .trim()
  .split("\n")
  .slice(2);
const refused = refusalRows.flatMap((row) => blanksIn(row.split(" | ")[0]));
const blanks = rows.flatMap(blanksIn).filter((blank) => !refused.includes(blank));

test("the guides have examples", () => assert.ok(examples.length > 5 && blanks.length > 40 && refused.length > 5));

for (const example of examples) test(`the example "${example.split("\n")[0]}" is sound`, () => assertSound(example));

test("each blank in a table is sound", async () => {
  for (const blank of blanks) await assertSound(`It is ${blank}`);
});

test("each blank that is said to be refused is", () => {
  for (const blank of refused) assert.equal(renderSingleLesson(blank).diagnostics[0]?.code, "invalid-blank", blank);
});

test("the tables' let lines and insertions are sound", async () => {
  const cellsOf = (header) =>
    guides
      .match(new RegExp(`\\| ${header} \\|.*?\n\n`, "s"))[0]
      .split("\n")
      .flatMap((row) => codeIn(row.split(" | ")[0]));
  const [lines, insertions] = [cellsOf("Line"), cellsOf("Typed")];
  assert.deepEqual([lines.length, insertions.length], [10, 5]);
  const body = `<setup><point name="P">(1, 2)</point></setup>\n\n${insertions.join(" ")} [[= f'(h) + g(p, c) + q + t]]`;
  await assertSound(problem(body, { variables: [...lines, "n = 2"].join("; ") }));
});
