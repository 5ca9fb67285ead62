import assert from "node:assert/strict";
import { test } from "node:test";
import { creditFor, engineFindings, readDoenetML, respond, runDoenetML } from "../support/engine.ts";

test("a sound document has no findings", async () => {
  assert.deepEqual(await engineFindings("<p>Hello</p>"), []);
});

test("an unknown tag, an invalid child and an unresolved reference are each found, with their offsets", async () => {
  const findings = await engineFindings("<bogus/><ol><p>a</p></ol><p>$nothing</p>");
  const summary = findings.map(({ severity, message, offset }) => [severity, message.split(" ", 2).join(" "), offset]);
  assert.deepEqual(summary, [
    ["error", "Invalid component", 0],
    ["warning", "No referent", 28],
    ["warning", "Invalid children", 8],
  ]);
});

test("the text has maths as LaTeX and what is folded, but nothing hidden and no key", async () => {
  const { text } = await readDoenetML(`<p>A <em>b</em> <m>x^2</m> <number>1+1</number></p><p hide>secret</p>
    <answer><label>L</label>42</answer><hint><p>nudge</p></hint><solution><p>worked</p></solution>`);
  assert.match(text, /A b x\^2 2\n[\s\S]*nudge[\s\S]*worked/);
  assert.doesNotMatch(text, /secret|42/);
});

test("maths, text and choices are graded", async () => {
  assert.equal(await creditFor("<answer>2x</answer>", "x+x"), 1);
  assert.equal(await creditFor("<answer>2x</answer>", "x"), 0);
  assert.equal(await creditFor('<answer type="text">Paris</answer>', "Paris"), 1);
  const choices = '<answer shuffleOrder><choice>a</choice><choice credit="1">b</choice><choice>c</choice></answer>';
  for (const variant of [1, 2, 3, 4]) assert.equal(await creditFor(choices, ["b"], { variant }), 1);
  assert.equal(await creditFor(choices, ["c"]), 0);
});

test("feedback shows after a submission, and the document gets the credit", async () => {
  const document = await runDoenetML(
    '<answer name="a">1</answer><feedback condition="$a.creditAchieved=1">Yes</feedback>',
  );
  assert.doesNotMatch(await document.text(), /Yes/);
  await respond(document, "1");
  assert.match(await document.text(), /Yes/);
  assert.equal(await document.credit(), 1);
});

test("variants count from 1 and wrap around", async () => {
  const source = '<selectFromSequence name="n" from="1" to="3"/>';
  const values = [];
  for (const variant of [1, 2, 3, 4]) {
    const document = await runDoenetML(source, variant);
    assert.equal(document.variantCount, 3);
    values.push(await document.state("n", "value"));
  }
  assert.deepEqual(values.slice(0, 3).sort(), [1, 2, 3]);
  assert.equal(values[3], values[0]);
});
