import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { lesson, soundText } from "../support/lesson.ts";

// Each `W` becomes a word of its own, which must then reach the reader once and in order.
const INLINES = [
  ...["W", "$5 W", "\\$HOME W", "a < b & W", "]]> W", "W  \nW", "&lt;W&amp;lt;", "`$W <p>`", "$\\text{W} < 1$"],
  ...["![W](https://example.org/$a.png)", "<https://example.org/W?a=1&b=$c>", "<br>W", "W<hr>", "$$\\text{W}$$"],
];
const INLINE_WRAPPERS = [
  ...["*@*", "**@**", "~~@~~", "[@](https://example.org/$x)", "<b>@</b>", "<span>@", "@</div>", "<li>@</li>"],
  ...["<td>@</td>", "<ul>@</ul>", "<code>@</code>", "<table>@</table>", "<p>@"],
];
const oneLine = (text) => text.replace(/\s*\n/g, " ");
const prefixed = (first, rest) => (text) => first + text.replaceAll("\n", `\n${rest}`);
const LEAVES = [
  (text) => text,
  ...["#", "##", "####"].map((marks) => (text) => `${marks} W ${oneLine(text)}`),
  (text) => `| W | W |\n|:-|-:|\n| ${oneLine(text)} | W |`,
  () => "```\n$W </pre> ]]>\n```",
  () => "***",
  () => "$$\n\\text{W} & ]]> [a]\n$$",
];
const CONTAINERS = [
  prefixed("> ", "> "),
  prefixed("- W\n\n  ", "  "),
  prefixed("7. W\n\n   ", "   "),
  (text) => `<div>\n\n${text}\n\n</div>`,
  (text) => `<table><tr>\n\n${text}`,
  (text) => `+++ W\n${text}\n\n+++`,
  ...["theorem W", "proof", "hint", "solution", "answer", "tip W", "aside", "exercise", "section W", "objectives"].map(
    (kind) => (text) => `::: ${kind}\n${text}\n\n:::`,
  ),
];

const apply = (makers, inner) => fc.tuple(fc.constantFrom(...makers), inner).map(([make, text]) => make(text));
const several = (item, gap) => fc.array(item, { minLength: 1, maxLength: 3 }).map((items) => items.join(gap));
const { blocks } = fc.letrec((tie) => ({
  inline: fc.oneof(
    { maxDepth: 2 },
    fc.constantFrom(...INLINES),
    apply(
      INLINE_WRAPPERS.map((wrapper) => (text) => wrapper.split("@").join(`W ${text} W`)),
      tie("inlines"),
    ),
  ),
  inlines: several(tie("inline"), " "),
  block: fc.oneof(
    { maxDepth: 3 },
    apply(
      LEAVES,
      tie("inlines").map((text) => `W ${text}`),
    ),
    apply(CONTAINERS, tie("blocks")),
  ),
  blocks: several(tie("block"), "\n\n"),
}));

test("mixtures of Markdown, HTML and blocks are valid DoenetML, and keep every word in order", async () => {
  const property = fc.asyncProperty(blocks, async (template) => {
    let count = 0;
    const source = template.replaceAll("W", () => `word${++count}x`);
    const words = (text) => text.match(/word\d+x/g) ?? [];
    const { doenetML, diagnostics } = lesson(source);
    assert.deepEqual(
      diagnostics.filter(({ severity }) => severity === "error"),
      [],
    );
    const text = await soundText(doenetML);
    assert.deepEqual(words(text), words(source));
    assert.ok(!text.includes("\u200b"));
  });
  await fc.assert(property, { seed: 2026, numRuns: 120, endOnFailure: true });
});
