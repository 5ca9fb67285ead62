import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { test } from "node:test";
import MarkdownIt from "markdown-it";
import { convert } from "../../src/convert.ts";
import doenetMarkdown from "../../src/markdown-it.ts";
import { readHtml } from "../support/html.ts";
import { soundText } from "../support/lesson.ts";

const SOURCE =
  "## Sums {#sums}\n\n::: lemma {#l}\n$\\R$ is big[^1].\n:::\n\nSee @l, @thm-none.\n\n<graph><point /></graph>\n\n[^1]: Very.";
const MACROS = { "\\R": "\\mathbb{R}" };
const eleventysMarkdownIt = createRequire(import.meta.resolve("@11ty/eleventy"))("markdown-it");

test("convert gives the body, the DoenetML, and diagnostics that count the front matter's lines", () => {
  const result = convert("---\ntitle: T\n---\n\n::: thoerem\nx\n:::\n", { file: "a.md" });
  assert.deepEqual(Object.keys(result), ["doenetML", "html", "diagnostics"]);
  assert.deepEqual(result.diagnostics, [
    {
      file: "a.md",
      line: 5,
      severity: "warning",
      code: "unknown-block",
      message: 'There is no block of the kind "thoerem", so it is shown as a note.',
      hint: 'Did you mean "theorem"?',
    },
  ]);
});

for (const [name, create] of Object.entries({
  "a default instance": () => new MarkdownIt(),
  "the CommonMark preset": () => new MarkdownIt("commonmark"),
  "Eleventy's own markdown-it": () => eleventysMarkdownIt(),
})) {
  test(`the chain gives convert's result on ${name}, each time`, () => {
    const md = create().use(doenetMarkdown, { macros: MACROS });
    const expected = convert(SOURCE, { macros: MACROS });
    const env = {};
    for (let run = 0; run < 2; run++) {
      assert.equal(md.render(SOURCE, env), expected.html);
      assert.deepEqual(env.doenet, { doenetML: expected.doenetML, diagnostics: expected.diagnostics });
    }
    assert.deepEqual(readHtml(md.renderInline("a $b$")).text, "a ⟨b⟩");
  });
}

test("another plugin's tokens render in HTML, and keep their text in DoenetML", async () => {
  const shout = (md, { mark }) => {
    md.inline.ruler.push("shout", (state, silent) => {
      if (!state.src.startsWith(":wow:", state.pos)) return false;
      if (!silent) state.push("shout", "", 0).content = `wow${mark}`;
      state.pos += 5;
      return true;
    });
    md.renderer.rules.shout = (tokens, index) => `<b>${tokens[index].content}</b>`;
  };
  const { html, doenetML } = convert("Oh :wow:", { markdownPlugins: [[shout, { mark: "!" }]] });
  assert.equal(html, "<p>Oh <b>wow!</b></p>\n");
  assert.equal((await soundText(doenetML)).trim(), "Oh wow!");
});
