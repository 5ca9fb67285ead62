import assert from "node:assert/strict";
import { test } from "node:test";
import spec from "commonmark-spec";
import { readHtml } from "../support/html.ts";
import { lesson, soundText } from "../support/lesson.ts";

const withTabs = (text) => text.replaceAll("→", "\t");
const squeeze = (text) => text.replace(/\s+/g, "");

/** Examples that are our own syntax, with what they show instead. */
const OURS = {
  173: '<styletype="text/css">foo', // A style that never ends stays text.
  484: "./target.md", // A link with no text gets a label.
  590: 'foofoo:/url"title"', // An embed and a wikilink.
};

/** The engine must show all of `expected`, in order. */
async function assertSurvives(doenetML, expected, exactly = true) {
  const shown = squeeze(await soundText(doenetML));
  let at = 0;
  for (const character of expected) {
    at = shown.indexOf(character, at) + 1;
    assert.ok(at > 0, `"${expected}" is not all in "${shown}"`);
  }
  if (exactly) assert.equal(shown, expected);
}

test("every CommonMark example is valid DoenetML, and keeps its text there and in HTML", async () => {
  assert.equal(spec.tests.length, 652);
  for (const { number, markdown, html } of spec.tests) {
    const converted = lesson(withTabs(markdown));
    const expected = OURS[number] ?? squeeze(readHtml(withTabs(html)).text);
    const errors = converted.diagnostics.filter(({ severity }) => severity === "error");
    assert.deepEqual(errors, [], `example ${number}`);
    assert.equal(squeeze(converted.text), expected, `example ${number}`);
    // DoenetML has text for an image's description, a list's first number and a CDATA section.
    await assertSurvives(converted.doenetML, expected, !/<img|<ol start|<!\[CDATA/.test(html));
  }
});

for (const [fault, doenetML, expected] of [
  ["an unknown element", "<bogus />", ""],
  ["an invalid child", '<p><image source="a.png" decorative /></p>', ""],
  ["an unresolved reference", "<p>$HOME</p>", ""],
  ["an unclosed tag", "<p>a", "a"],
  ["lost text", "<p>one three</p>", "onetwothree"],
  ["added text", "<p>one two</p>", "one"],
]) {
  test(`that check fails on ${fault}`, () => assert.rejects(assertSurvives(doenetML, expected), assert.AssertionError));
}
