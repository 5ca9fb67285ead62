import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { before, describe, test } from "node:test";
import MarkdownIt from "markdown-it";
import anchor from "markdown-it-anchor";
import cjkFriendly from "markdown-it-cjk-friendly";
import footnote from "markdown-it-footnote";
import mark from "markdown-it-mark";
import { convert } from "../../src/convert.ts";
import doenetMarkdown from "../../src/markdown-it.ts";
import { soundText } from "../support/lesson.ts";
import { ELEVENTY, linkPackage, makeProject, runProgram } from "../support/project.ts";

const PLUGINS = ["anchor", "container", "deflist", "footnote", "mark", "sub", "sup"];
const CONFIG = `
import doenet from "eleventy-plugin-doenet";
${PLUGINS.map((name) => `import ${name} from "${import.meta.resolve(`markdown-it-${name}`)}";`).join("\n")}

const spoiler = {
  validate: (info) => /^spoiler\\s/.test(info.trim()),
  render: (tokens, index) =>
    tokens[index].nesting === 1 ? '<details class="mine"><summary>' + tokens[index].info.trim().slice(8) + "</summary>" : "</details>",
};
export default (config) => {
  config.addPlugin(doenet, {
    markdownPlugins: [
      [container, "spoiler", spoiler], [container, "recipe"], [container, "warning"], [container, "solution"],
      [container, "box", { marker: ";" }], sup, sub, deflist, footnote, anchor, mark,
    ],
  });
};
export const config = { dir: { input: "content" } };
`;
const LOADED = "# T\n\n## A {#a}\n\n## B\n\n## B\n\n==Marked==[^1] and^[inline].\n\n[^1]: Note.\n";

describe("an Eleventy project with markdown-it plugins", () => {
  const project = makeProject({
    "../eleventy.config.mjs": CONFIG,
    "containers.md": `---
solutions: hide
---
::: spoiler Click me
::: recipe
Stir.

::: theorem
~~~
:::
~~~
:::
:::
:::

::: warning {#hot}
Hot.
:::

> [!warning]
> Ours.

;;; box
Boxed.
;;;

::: solution
Zebrafish.
:::`,
    "tokens.md": "2^3^, x^n+1^ and H~2~O.\n\nTerm\n: One.\n\n  Two.\n\n::: problem\nWhat is 2^3^? [[= 8]]\n:::",
    "loaded.md": LOADED,
    "script.md": '---js\n{\nx: process.getBuiltinModule("fs").writeFileSync("ran", "")\n}\n---\nText.',
    "mended.md": "\n———\ntitle:\tWeek 2: Limits\n--- not a fence\n———\nBody.",
  });
  let log: string;
  before(async () => {
    linkPackage(project.dir);
    const { status, stdout, stderr } = await runProgram(process.execPath, [ELEVENTY], { cwd: project.dir });
    log = stdout + stderr;
    assert.equal(status, 0, log);
  });

  test("runs the instructor's containers, which nest with ours and still withhold", async () => {
    const html = project.read("containers/");
    assert.match(
      html,
      /<details class="mine"><summary>Click me<\/summary><div class="recipe">\s*<p>Stir.*block-theorem.*:::.*<\/details>/s,
    );
    assert.match(html, /<span id="hot"><\/span><div class="warning">\s*<p>Hot/);
    assert.match(html, /block-warning.*Ours.*<div class="box">\s*<p>Boxed/s);
    assert.doesNotMatch(log, /containers\.md:/);
    const doenetML = project.read("containers/index.doenet");
    assert.match(await soundText(doenetML), /Stir.*Hot.*Boxed/s);
    assert.doesNotMatch(html + doenetML, /Zebrafish/);
  });

  test("gives other plugins' tokens their nearest DoenetML", async () => {
    const doenetML = project.read("tokens/index.doenet");
    assert.match(await soundText(doenetML), /2\^3, x\^\(n\+1\) and H_2O\..*What is 2\^3\?/s);
    assert.match(doenetML, /<p>Term<\/p>\s*<div>\s*<p>One.<\/p>\s*<p>Two.<\/p>/);
    assert.match(project.read("tokens/"), /2<sup>3<\/sup>/);
  });

  test("is not harmed by the plugins that we already load", () => {
    const { html, doenetML } = convert(LOADED);
    assert.ok(project.read("loaded/").includes(html.slice(html.indexOf("\n") + 1).trim()));
    assert.equal(project.read("loaded/index.doenet"), doenetML);
  });

  test("reads mended front matter, and runs none", () => {
    assert.match(project.read("mended/"), /<title>Week 2: Limits/);
    assert.match(log, /script\.md:1: warning: Front matter in JavaScript is never run/);
    assert.equal(existsSync(join(project.dir, "ran")), false);
  });
});

test("a plugin that we load, ours included, may be added before or after the chain", () => {
  const { html } = convert(LOADED);
  for (const plugin of [anchor, footnote, mark, cjkFriendly, doenetMarkdown]) {
    assert.equal(new MarkdownIt().use(plugin).use(doenetMarkdown).render(LOADED), html);
    assert.equal(new MarkdownIt().use(doenetMarkdown).use(plugin).render(LOADED), html);
    assert.equal(convert(LOADED, { markdownPlugins: [plugin] }).html, html);
  }
});

test("a block is a pair of container tokens, which keep what its fence said", () => {
  const tokens = new MarkdownIt().use(doenetMarkdown).parse("::: lemma Rolle\nText.\n:::", {});
  assert.deepEqual(
    [tokens[0].type, tokens[0].info, tokens.at(-1).type],
    ["container_block_open", " lemma Rolle", "container_block_close"],
  );
});
