/** A course beside an Eleventy project's own pages. */
import assert from "node:assert/strict";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { describe, test } from "node:test";
import { unzipSync } from "fflate";
import { TESTED_VERSIONS } from "../../src/eleventy/internals.ts";
import { packagePath } from "../../src/package-files.ts";
import { listFiles, makeProject, runCommand, writeFiles } from "../support/project.ts";
import { configWith, eleventyProject, runEleventy } from "./support.ts";

/** The address of each link and image in a page's prose. */
const addressesIn = (html: string) =>
  [
    ...html
      .split('<div class="prose">')[1]
      .split("</article>")[0]
      .matchAll(/(?:href|src)="(.*?)"/g),
  ].map(([, url]) => url);

describe("a course in an Eleventy site", { concurrency: 2 }, () => {
  test("an .html page is kept, unless it belongs to a lesson", async () => {
    const site = await runEleventy({
      "about.html": "---\nlayout: plain.njk\nwho: Ada\n---\nBy {{ who }}",
      "_includes/plain.njk": "<main>{{ content | safe }}</main>",
      "plain.html": "<p>\\(x^{{2}}\\) {% raw",
      "index.html": "My home",
      "unfinished.html": "---\ndraft: true\n---\nNo.",
      "exam.qmd": "---\ndraft: true\n---\n[Try it](widget.html)",
      "exam.html": "The exam, rendered.",
      "widget.html": "The exam's applet.",
      "_layouts/post.html": "---\nlayout: none\n---",
      "1-notes.md": "The lesson.",
      "notes.html": "A rival.",
    });
    assert.equal(site.status, 0, site.stderr);
    assert.deepEqual(["about/", "plain/", ""].map(site.read), [
      "<main>By Ada</main>",
      "<p>\\(x^{{2}}\\) {% raw",
      "My home",
    ]);
    const pages = listFiles(site.output).filter((path) => path.endsWith(".html"));
    assert.deepEqual(pages, ["404.html", "about/index.html", "index.html", "notes/index.html", "plain/index.html"]);
    assert.match(site.stderr, /notes\.html:1: warning: This page is left out, because 1-notes\.md/);
  });

  test("a lesson links to the site's pages, feed and copied files, for as long as they exist", async () => {
    const links = ["/about/#team", "/about", "../about/", "about.njk", "/feed.xml", "/media/a%20b.pdf", "/style.css"];
    const site = await runEleventy({
      ...configWith('config.addPassthroughCopy({ static: "media" }); config.addTemplateFormats("css");'),
      "a.md": `${links.map((url) => `[Go](${url})`).join(" ")} ![Logo](/media/logo.svg)\n\n[Gone](/gone/)`,
      "about.njk": "About",
      "atom.njk": "---\npermalink: /feed.xml\n---\n<feed/>",
      "style.css": "",
      "../static/a b.pdf": "PDF",
      "../static/logo.svg": "<svg/>",
    });
    const toFiles = ["../feed.xml", "../media/a%20b.pdf", "../style.css", "../media/logo.svg"];
    const expected = ["../about/#team", "../about/", "../about/", "../about/", ...toFiles];
    assert.deepEqual(addressesIn(site.read("a/")), expected);
    assert.deepEqual(site.stderr.match(/^content.*warning.*?"\./gm), [
      'content/a.md:3: warning: There is no file "/gone/".',
    ]);
    assert.equal(existsSync(join(site.output, "about.njk")), false);

    const checked = await runCommand(["check", "--format", "json"], { cwd: site.dir });
    assert.deepEqual(
      JSON.parse(checked.stdout).diagnostics.map(({ line }) => line),
      [3],
    );

    await site.run();
    rmSync(join(site.content, "about.njk"));
    assert.match((await site.run()).stderr, /There is no file "\/about\/"/);
    assert.deepEqual(addressesIn(site.read("a/")), toFiles);
    assert.equal(existsSync(join(site.output, "about")), false);
  });

  test("with `dir`, the course keeps to its sub-folder, and the rest is left to Eleventy", async () => {
    const site = await runEleventy({
      ...configWith('config.setLayoutsDirectory("../layouts");', '{ dir: "math (101)/" }'),
      "../layouts/base.njk": "<main>{{ content | safe }}</main>",
      "index.md":
        "---\nlayout: base\n---\n*{{ 1 | plus: 1 }}* $x$ {% for p in collections.week %}{{ p.url }}{% endfor %}",
      "blog/post.md": "---\npermalink: /{{ page.fileSlug }}.html\n---\nPost",
      "404.html": "Lost {{ 404 }}",
      "math (101)/1-a.md":
        "---\ntags: week\n---\n$x^{{2}}$ [Home](/) [Post](../blog/post.md) [B](/b/)\n\n::: problem\n[[= 1]]\n:::",
      "math (101)/2-b.qmd": "B",
      "math (101)/3-c.md": "---\ndraft: true\n---\nC",
      "math (101)/unit/d.md": "D",
      "math (101)/unit/unit.json": '{ "permalink": "/math (101)/{{ page.fileSlug }}.html" }',
    });
    assert.deepEqual([site.status, site.stderr], [0, ""]);
    assert.equal(site.read(""), "<main><p><em>2</em> $x$ /math (101)/a/</p>\n</main>");
    assert.equal(site.read("404/"), "Lost 404");
    const paths = listFiles(site.output);
    assert.deepEqual(
      paths.filter((path) => !path.startsWith("math")),
      ["404/index.html", "index.html", "post.html"],
    );
    const lesson = site.read("math (101)/a/");
    assert.match(lesson, /id="doenet-sidebar"[\s\S]*class="katex"[\s\S]*<doenet-activity/);
    assert.deepEqual(addressesIn(lesson), ["../../", "../../post.html", "../b/"]);
    for (const [, url] of lesson.matchAll(/"\.\.\/(doenet-assets\/[^"]+)"/g))
      assert.ok(paths.includes(`math (101)/${url}`), url);
    assert.deepEqual(
      paths.filter((path) => path.endsWith(".doenet")),
      ["a/index", "b/index", "d"].map((name) => `math (101)/${name}.doenet`),
    );
  });

  test("a `dir` that is no sub-folder, or an untested Eleventy, gets a clear message", async () => {
    for (const [config, message] of [
      [configWith("", '{ dir: "cuorse" }'), /not a folder\. Did you mean "content\/course"/],
      [configWith("", '{ dir: ".." }'), /within Eleventy's input folder/],
      [configWith('config.versionCheck = () => { throw new Error("No."); };'), /tested with Eleventy ~3.*npm install/],
    ]) {
      const { status, stderr } = await runEleventy({ ...config, "course/a.md": "A" });
      assert.equal(status, 1);
      assert.match(stderr, message);
    }
    const { dependencies } = JSON.parse(readFileSync(packagePath("package.json"), "utf8"));
    assert.equal(dependencies["@11ty/eleventy"], TESTED_VERSIONS);
  });

  test("Eleventy's filters, the project's filters and its markdownPlugins reach the pages, exports and check", async () => {
    const plugin =
      '(md) => md.core.ruler.after("normalize", "key", (state) => { state.src = state.src.replace("KEY", "1/0"); })';
    const site = await runEleventy({
      ...configWith(
        `config.addFilter("here", function (text) { return text + this.page.url; });
         config.addFilter("later", async (text) => text + "!");`,
        `{ markdownPlugins: [${plugin}] }`,
      ),
      "../layouts/partials/head.njk":
        '<meta name="x" content="{{ title.text | slugify | here | later }} {{ "/b/" | url }}">',
      "a.md": "# Big Idea\n\nIt is KEY.",
    });
    const expected = /content="big-idea\/a\/! \/b\/">[\s\S]*It is 1\/0\./;
    assert.match(site.read("a/"), expected, site.stderr);
    const { stderr } = await runCommand(["export", "scorm12", "--output", "a.zip"], { cwd: site.dir });
    assert.ok(existsSync(join(site.dir, "a.zip")), stderr);
    assert.match(Buffer.from(unzipSync(readFileSync(join(site.dir, "a.zip")))["a/index.html"]).toString(), expected);

    site.write({ "b.md": "::: problem\n[[= KEY]]\n:::" });
    const { stdout } = await runCommand(["check", "--variants", "1", "--format", "json"], { cwd: site.dir });
    assert.deepEqual(
      JSON.parse(stdout).diagnostics.map(({ code }) => code),
      ["key-undefined"],
    );
  });

  test("a command stops if the project's plugins can't be loaded, and goes on if it has none", async () => {
    const { dir } = makeProject({ ...configWith("", "{ markdownPlugins: [] }"), "a.md": "A" });
    const stopped = await runCommand(["check"], { cwd: dir });
    assert.equal(stopped.status, 2);
    assert.match(stopped.stderr, /eleventy\.config\.mjs:1: error: The project can't be loaded[\s\S]*npm install/);
    writeFiles(join(dir, "content"), configWith(""));
    assert.equal((await runCommand(["check"], { cwd: dir })).status, 0);
  });

  test("--incremental builds a lesson that has changed, and keeps the other pages", async () => {
    const site = await runEleventy({ "a.md": "A", "b.md": "B", "one.njk": "One", "two.njk": "Two" }, "--incremental");
    assert.equal(site.status, 0, site.stderr);
    site.write({ "a.md": "Changed", "one.njk": "Other" });
    for (const file of ["a.md", "one.njk"]) {
      const { status, stderr } = await site.run(`--incremental=content/${file}`);
      assert.equal(status, 0, stderr);
    }
    assert.match(["a/", "b/", "one/", "two/"].map(site.read).join(), /Changed[\s\S]*<p>B<[\s\S]*,Other,Two$/);
  });

  test("Eleventy too stops at a file that no build wrote, but may write over what a minifier left in _site", async () => {
    const site = eleventyProject({ "a.md": "A", "../www/index.html": "My home" });
    const { status, stderr } = await site.run("--output=www");
    assert.equal(status, 1);
    assert.match(stderr, /"www\/index\.html" was not written by a build[\s\S]*force: true/);
    assert.deepEqual([listFiles(join(site.dir, "www")), site.read("../www/index.html")], [["index.html"], "My home"]);

    await site.run();
    writeFiles(site.output, { "a/index.html": "Minified" });
    assert.equal((await site.run()).status, 0);
    site.write(configWith("", "{ force: true }"));
    await site.run("--output=www");
    assert.match(site.read("../www/index.html") + site.read("a/"), /^<!doctype html>[\s\S]*<!doctype html>/);
  });
});
