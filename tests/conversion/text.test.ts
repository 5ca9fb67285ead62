import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { serialize } from "../../src/doenetml/serialize.ts";
import { element } from "../../src/doenetml/tree.ts";
import { runDoenetML } from "../support/engine.ts";
import { lesson, soundText } from "../support/lesson.ts";

const AWKWARD = "$HOME < & ]]> </script> &lt; $(a) $$f";
const ESCAPED = AWKWARD.replace(/[$<&\]]/g, "\\$&");

for (const [where, source] of Object.entries({
  prose: ESCAPED,
  "a code span": `\`${AWKWARD}\``,
  "a code block": `\`\`\`sh\n${AWKWARD}\n\`\`\``,
  "a heading": `## ${ESCAPED}`,
  "a block's title": `::: theorem ${ESCAPED}\nBody.\n:::`,
  "a table cell": `| a |\n|---|\n| ${ESCAPED} |`,
  "a footnote": `a[^1]\n\n[^1]: ${ESCAPED}`,
  "an activity": `::: activity\n${ESCAPED}\n:::`,
})) {
  test(`text in ${where} reaches the reader unchanged`, async () => {
    const { text, html, doenetML, problems, all } = lesson(source);
    assert.deepEqual(problems, []);
    assert.ok(text.includes(AWKWARD), text);
    assert.ok((await soundText(doenetML)).includes(AWKWARD), doenetML);
    assert.ok(!html.includes("\u200b"));
    assert.equal(html.split("</script>").length - 1, all(".activity-source").length);
  });
}

for (const tex of [
  "\\text{\\$HOME} < b",
  "a \\& b",
  "[a[b]]> c",
  "\\text{</script>}",
  "a<[b]",
  "<",
  "\\frac{a}{b} \\text{\\&lt;}",
]) {
  test(`the formula ${tex} is the same TeX in the page and in the viewer`, async () => {
    const { formulas, html, doenetML, problems } = lesson(`Take $${tex}$.`);
    assert.deepEqual([formulas, problems], [[tex], []]);
    assert.ok(!html.includes("\u200b"));
    assert.equal((await soundText(doenetML)).replace(/ ?\.\s*$/, ""), `Take ${tex}`);
  });
}

test("a URL keeps its meaning", async () => {
  const { attributes, doenetML } = lesson("[a](<https://example.org/$HOME?a=1&b=]]\\>\\</script\\>>)");
  const meant = "https://example.org/$HOME?a=1&b=]]></script>";
  assert.equal(decodeURIComponent(attributes("a", "href")[0]), meant);
  const document = await runDoenetML(doenetML.replace("<ref ", '<ref name="r" '));
  assert.deepEqual(document.findings(), []);
  assert.equal(decodeURIComponent(await document.state("r", "url")), meant);
});

test("the serializer passes any text through the engine unchanged", async () => {
  const pieces = [
    "$",
    "a",
    "_",
    "(",
    ")",
    "<",
    ">",
    "&",
    "]]",
    "]",
    ";",
    "lt;",
    "dollar;",
    "#36;",
    '"',
    "{",
    " ",
    "😀",
  ];
  const text = fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 10 }).map((each) => `|${each.join("")}`);
  const property = fc.asyncProperty(fc.array(text, { minLength: 10, maxLength: 10 }), async (texts) => {
    const nodes = texts.flatMap((each, index) => [
      element("text", { name: `t${index}` }, [`${each}|`]),
      element("m", { name: `m${index}` }, [each]),
    ]);
    const document = await runDoenetML(serialize(nodes).doenetML);
    for (const [index, each] of texts.entries()) {
      assert.equal(await document.state(`t${index}`, "value"), `${each}|`);
      assert.equal((await document.state(`m${index}`, "latex")).trim(), each.trim());
    }
    document.close();
  });
  await fc.assert(property, { seed: 7, numRuns: 25 });
});

test("typed with no escapes, they still reach the reader, and swallow nothing", async () => {
  for (const typed of [
    "Mind $HOME < & ]]> </script> here",
    "</script>",
    "<script> runs code",
    "Use <textarea> or <title>",
    "If a<b and c>d",
  ]) {
    const { text, texts, doenetML } = lesson(`${typed}\n\n## ${typed}\n\n::: note\nLast.\n:::`);
    assert.equal(text, `${typed} ${typed} Note Last.`);
    assert.deepEqual(texts("h2"), [typed]);
    assert.equal((await soundText(doenetML)).split(typed).length, 3);
  }
});

test("a whole script is kept, and an unpaired div can't break the layout", () => {
  const { html } = lesson('</div>\n\n<script>let a = "<div>";</script>\n\n<div class="a">\n\nText.');
  assert.equal(html.replaceAll("\n", ""), '<script>let a = "<div>";</script><div class="a"><p>Text.</p></div>');
});
