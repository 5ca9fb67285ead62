import assert from "node:assert/strict";
import { test } from "node:test";
import { convert } from "../../src/convert.ts";
import { BLOCK_KINDS } from "../../src/markdown/block-kinds.ts";
import { lesson, soundText } from "../support/lesson.ts";

test("every kind of block becomes its element, which the engine accepts", async () => {
  const kinds = Object.keys(BLOCK_KINDS).filter((kind) => kind !== "feedback" && kind !== "instructor");
  for (const kind of kinds) {
    const { doenetML, problems, text } = lesson(`::: ${kind} The *title* {#it}\nThe body.\n:::`);
    assert.deepEqual(problems, []);
    assert.match(doenetML, new RegExp(`^<${BLOCK_KINDS[kind].element} name="it"`));
    for (const shown of [text, await soundText(doenetML)]) assert.match(shown, /The title\s*The body\./, kind);
  }
});

test("statements share a counter, tasks have their own, and {unnumbered} opts out", () => {
  const kinds = ["theorem", "problem", "lemma {unnumbered}", "Example", "exercise", "proof", "tip", "tip Titled"];
  const { texts } = lesson(kinds.map((kind) => `::: ${kind}\nx\n:::`).join("\n"));
  assert.deepEqual(texts(".block-title"), [
    "Theorem 1.1",
    "Problem 1.1",
    "Lemma",
    "Example 1.2",
    "Exercise 1.2",
    "Proof",
    "Tip",
    "Titled",
  ]);
});

test("a bare fence closes the innermost block, whatever the lengths", () => {
  const { texts, problems } = lesson("::: theorem\na\n::::: proof\nb\n:::\nc\n:::::::\nd");
  assert.deepEqual(problems, []);
  assert.deepEqual(texts(".block"), ["Theorem 1.1 a Proof b c", "Proof b"]);
});

test("a fence inside code closes nothing", () => {
  const { texts, problems } = lesson("::: note\n```\n:::\n```\nstill\n:::");
  assert.deepEqual([texts(".block"), problems], [["Note ::: still"], []]);
});

for (const [name, source, expected] of [
  ["a block in a list item", "- a\n  ::: note\n  b\n  :::\n- c", "Note b"],
  ["a closing fence indented into a list", "::: note\n- a\n  :::\n\nafter", "Note a"],
  ["a closing fence at the margin, after the list", "- a\n  ::: note\n  b\n:::\nafter", "Note b"],
  ["a block in a quote", "> ::: note\n> b\n> :::\n\nafter", "Note b"],
  ["raw HTML just before each fence", "<div>a</div>\n::: note\n<div>b</div>\n:::\nafter", "Note b"],
  ["a quote that the fence ends", "::: note\n> b\n:::\nafter", "Note b"],
]) {
  test(`${name} nests properly`, async () => {
    const { texts, problems, doenetML } = lesson(source);
    assert.deepEqual([texts(".block"), problems], [[expected], []]);
    await soundText(doenetML);
  });
}

test("an unclosed block is an error at its opening line, shown in place, and its text is kept", async () => {
  const { diagnostics, texts, text, doenetML } = lesson("Intro\n\n::: theorem\nKept.\n\n::: proof\nAlso.\n:::");
  assert.deepEqual(
    diagnostics.map(({ line, severity, message }) => [line, severity, message]),
    [[3, "error", "The theorem block that opens on line 3 is never closed."]],
  );
  assert.match(texts(".lesson-error")[0], /lesson\.md:3.*End it with a line that has only ":::"/);
  assert.match(text, /Kept\. Proof Also\./);
  await soundText(doenetML);
});

test("a stray fence and an unknown option warn", () => {
  const { problems, diagnostics } = lesson("::: hint {opne}\nx\n:::\n:::");
  assert.deepEqual(problems, ["unknown-option:1", "stray-fence:4"]);
  assert.equal(diagnostics[0].hint, 'Did you mean "open"?');
});

test("hints fold, {open} and ++> unfold, and +++ is details", () => {
  const { attributes, texts, text } = lesson(
    "::: hint\na\n:::\n::: hint {open}\nb\n:::\n+++ More\nc\n+++\n++> Most\nd\n+++\n\n+++",
  );
  assert.deepEqual(attributes("details", "open"), [undefined, "", undefined, ""]);
  assert.deepEqual(texts("summary"), ["Hint", "Hint", "More", "Most"]);
  assert.match(text, /\+\+\+$/);
});

test("braces in a title's maths are not its options", () => {
  const { texts, attributes } = lesson(
    "::: theorem On $\\frac{a}{b}$ {#t} {unnumbered}\nx\n:::\n::: note $x^{2}$\ny\n:::",
  );
  assert.deepEqual(texts(".block-title"), ["Theorem On ⟨\\frac{a}{b}⟩", "⟨x^{2}⟩"]);
  assert.deepEqual(attributes(".block", "id"), ["t", undefined]);
});

test("withheld solutions are in no output, in any spelling, with their footnotes", () => {
  const source = [
    "---\nsolutions: hide\n---",
    "::: problem\nShown.\n::: solution\nSECRET[^1]\n## SECRET\n:::\n::: answer\nSECRET\n:::\n::: soluton\nSECRET\n:::\n:::",
    "[^1]: SECRET",
    "::: activity\n<solution>\nSECRET\n</solution>\n\nSay <givenAnswer>SECRET</givenAnswer>\n:::",
    "```doenet\n<p>Also shown.</p><Solution>SECRET</Solution>\n```",
  ].join("\n\n");
  const { html, doenetML, search, headings, activities } = lesson(source);
  assert.doesNotMatch(JSON.stringify([html, doenetML, search, headings, activities]), /SECRET/i);
  assert.match(doenetML, /Shown\..*Also shown\./s);
  assert.match(lesson(source.replace("hide", "show")).doenetML, /SECRET/);
});

for (const [what, source] of Object.entries({
  quotes: `${"> ".repeat(500)}kept`,
  lists: `${"- ".repeat(500)}kept`,
  blocks: `${"::: note\n".repeat(3000)}kept\n${":::\n".repeat(3000)}`,
  elements: `::: activity\n${"<section>\n".repeat(500)}kept\n${"</section>\n".repeat(500)}:::`,
})) {
  test(`${what} nested past the limit give one error and keep the text`, () => {
    const { diagnostics, html } = lesson(source);
    assert.equal(diagnostics.filter(({ code }) => code === "nesting-too-deep").length, 1);
    assert.match(html, /kept/);
  });
}

test("thousands of nested stars and tags overflow no stack", () => {
  for (const [open, close] of [
    ["*a **a ", " a** a*"],
    ["<b>", "</b>"],
    ["<alert>", "</alert>"],
    ["![", "](a)"],
  ]) {
    assert.match(convert(`x ${open.repeat(4000)}kept${close.repeat(4000)}`).doenetML, /kept/);
  }
});

test("a block's indented content warns, and a withheld solution in it stays withheld", () => {
  const { problems, html } = lesson(
    "---\nsolutions: hide\n---\n::: problem\n    Why?\n    ::: solution\n    SECRET\n    :::\n:::",
  );
  assert.deepEqual(problems, ["withheld-in-doubt:6"]);
  assert.deepEqual(lesson("::: problem\n    Why? [[= 1]]\n:::").problems, ["indented-as-code:2"]);
  assert.match(html, /Why/);
  assert.doesNotMatch(html, /SECRET/);
});

test("the parts of each task count from 1", () => {
  const task = (id) => `::: exercise\n::: part\na\n:::\n::: part {#${id}}\nb\n:::\n:::\n`;
  const { texts } = lesson(`${task("one")}${task("two")}See @two.`);
  assert.deepEqual([texts(".block-part"), texts("a")], [["1. a", "2. b", "1. a", "2. b"], ["Part 2"]]);
});
