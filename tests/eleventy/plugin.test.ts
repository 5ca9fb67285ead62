import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { describe, test } from "node:test";
import { listFiles } from "../support/project.ts";
import { configWith, runEleventy } from "./support.ts";

describe("the Eleventy plugin", { concurrency: 2 }, () => {
  test("Eleventy runs no template language and no front matter of a lesson, nor of a file to copy", async () => {
    const site = await runEleventy({
      "a.MD": "$x^{{2}}$ and `{% if %}` and {{ page.url }}. [Applet](applet.html)",
      "b.qmd": "---js\nprocess.exit(9)\n---\nSecond.",
      "c.markdown": "---\ntitle: Limits: a start\ndate: today\ntags: {a: 1}\npage: 4\n---\nThird.",
      "d.md":
        "---\nlayout: ../public/raw.njk\ntags: [all, 2]\nloop: &a {again: *a}\neleventyComputed: {x: '{% y'}\n---\nFourth.",
      "50% of #1 [é].md": "---\nlayout: .\neleventyImport: {collections: [week]}\ntags: week\n---\nFifth.",
      "_includes/unused.njk": "",
      "applet.html": "{% broken",
      "public/raw.njk": "{% broken",
      "_partial.md": "{% broken",
    });
    assert.equal(site.status, 0, site.stderr);
    assert.ok(site.read("a/").includes("{{ page.url }}"));
    assert.match(site.read("d/"), /Fourth/);
    assert.match(site.read("c/"), /Limits: a start/);
    assert.match(site.stderr, /c\.markdown:5: warning: "page" is not passed on/);
    assert.deepEqual([site.read("applet.html"), site.read("raw.njk")], ["{% broken", "{% broken"]);
  });

  test("a course with an error is written, and Eleventy exits with 1", async () => {
    const site = await runEleventy({ "a.md": "::: theorem\nOpen.", "b.md": "Sound." });
    assert.equal(site.status, 1);
    assert.match(site.stderr, /content\/a\.md:1.*error/);
    assert.doesNotMatch(site.stderr, /^\s+at /m);
    assert.match(site.read("b/"), /Sound/);
  });

  test("collections, the data cascade, layouts and transforms work on lessons", async () => {
    const site = await runEleventy({
      ...configWith('config.addTransform("mark", (html) => `${html}<!-- transformed -->`);'),
      "01-a.md": "---\ntags: week\nauthor: Ada\ndate: 2027-02-01\n---\n# First",
      "02-b.md":
        "---\ntags: [week]\ndate: 2027-01-01\npermalink: /bee/\nlayout: plain\n---\n# Second\n\n::: problem\n[[= 1]]\n:::",
      "03-draft.md": "---\ntags: week\ndraft: true\n---\n# Secret",
      "unit/c.md": "# Third",
      "unit/unit.json": '{ "tags": "week", "author": "Emmy" }',
      "_includes/plain.njk": "<title>{{ title }}</title><main>{{ content | safe }}</main>",
      "list.njk": "{% for p in collections.week %}{{ p.url }} {{ p.data.title }} {{ p.data.author }};{% endfor %}",
    });
    assert.equal(site.status, 0, site.stderr);
    assert.deepEqual(site.read("list/").split(";").slice(0, -1).sort(), [
      "/a/ First Ada",
      "/bee/ Second ",
      "/unit/c/ Third Emmy",
    ]);
    assert.match(site.read("list/"), /Second.*First/);
    assert.match(site.read("bee/"), /^<title>Second<\/title><main>[\s\S]*<script defer[\s\S]*<doenet-activity/);
    for (const page of ["a/", "unit/", "404.html"]) assert.match(site.read(page), /<!-- transformed -->$/);
  });

  test("the project's own templates replace the generated home and 404 pages", async () => {
    const site = await runEleventy({
      "a.md": "A",
      "index.njk": "My home",
      "missing.njk": "---\npermalink: 404.html\neleventyExcludeFromCollections: true\n---\nMy 404",
    });
    assert.equal(site.status, 0, site.stderr);
    assert.deepEqual([site.read(""), site.read("404.html")], ["My home", "My 404"]);
  });

  test("extra markdown-it plugins run, and one that throws spoils only its lesson", async () => {
    const plugin = `(md, { name }) => md.core.ruler.push("names", ({ tokens }) => {
      for (const token of tokens.flatMap((each) => each.children ?? [])) {
        if (token.content.includes("BOOM")) throw new Error("The plugin broke.");
        token.content = token.content.replace("NAME", name);
      }
    })`;
    const site = await runEleventy({
      ...configWith("", `{ markdownPlugins: [[${plugin}, { name: "Noether" }]] }`),
      "a.md": "By NAME.",
      "b.md": "BOOM",
    });
    assert.equal(site.status, 1);
    assert.match(site.stderr, /content\/b\.md:1: error: .*The plugin broke/);
    assert.match(site.read("a/"), /By Noether/);
    assert.match(site.read("a/index.doenet"), /By Noether/);
  });

  test("an output folder that is the course folder is refused, without a stack trace", async () => {
    const site = await runEleventy({ "a.md": "A" }, "--output=content");
    assert.equal(site.status, 1);
    assert.match(site.stderr, /The output folder "content" is the course folder/);
    assert.doesNotMatch(site.stderr, /stack trace/);
    assert.deepEqual(listFiles(site.content), ["a.md"]);
  });

  test("a dry run and JSON output write nothing", async () => {
    assert.equal(existsSync((await runEleventy({ "a.md": "A" }, "--dryrun")).output), false);
    const site = await runEleventy({ "a.md": "A" }, "--to=json", "--quiet");
    assert.ok(JSON.parse(site.stdout).some(({ url }) => url === "/a/"));
    assert.deepEqual(listFiles(site.output), []);
  });
});
