import assert from "node:assert/strict";
import { existsSync, renameSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { after, before, describe, test } from "node:test";
import type { Browser, Page } from "playwright-core";
import { launchBrowser, openPage } from "../support/browser.ts";
import {
  COMMAND,
  ELEVENTY,
  type LivePreview,
  linkPackage,
  listFiles,
  makeProject,
  startPreview,
} from "../support/project.ts";
import { eventually } from "./support.ts";

const LONG_TEXT = Array.from({ length: 80 }, (_, index) => `Paragraph ${index}.`).join("\n\n");

describe("eleventy --serve", () => {
  const project = makeProject({
    "course.yml": "title: First title",
    "1-limits.md": `# Limits\n\n${LONG_TEXT}\n\nBy @thm-rule. ![A plot](plot.svg)`,
    "2-rules.md": "# Rules\n\n::: theorem {#thm-rule}\nTrue.\n:::",
    "3-graph.md": "# Graph\n\n![[graph.doenet]]",
    "plot.svg": '<svg xmlns="http://www.w3.org/2000/svg" width="10" height="10"/>',
    "graph.doenet": "<p>First graph</p>",
    "../.gitignore": "2-rules.md",
  });
  let preview: LivePreview;
  let browser: Browser;
  let page: Page;
  const get = async (path: string) => (await fetch(preview.url + path)).text();
  const sidebarIs = (...titles: string[]) =>
    eventually(async () => {
      const links = await page.locator("#doenet-sidebar a:has(doenet-mark)").allInnerTexts();
      assert.deepEqual(
        links.map((text) => text.replace(/^\d+\s*/, "").trim()),
        titles,
      );
    });

  before(async () => {
    linkPackage(project.dir);
    [preview, browser] = await Promise.all([startPreview(project.dir, [ELEVENTY, "--serve"]), launchBrowser()]);
    ({ page } = await openPage(browser));
    page.setDefaultTimeout(30_000);
    const connected = page.waitForEvent("console", (message) => message.text().includes("Connected"));
    await page.goto(`${preview.url}limits/`);
    await connected;
  });
  after(() => Promise.all([browser?.close(), preview?.close()]));

  test("an edit shows in the open page, at the same scroll position, and rewrites no other", async () => {
    const otherPage = () => statSync(join(project.output, "graph/index.html")).mtimeMs;
    const written = otherPage();
    await page.evaluate(() => scrollTo({ top: 1200, behavior: "instant" }));
    await page.evaluate(() => Object.assign(window, { sameLoad: true }));
    project.write({ "1-limits.md": `# Limits\n\n${LONG_TEXT}\n\nEdited. By @thm-rule. ![A plot](plot.svg)` });
    await page.getByText("Edited.").waitFor();
    await eventually(async () => assert.equal(await page.evaluate(() => scrollY), 1200));
    assert.equal(otherPage(), written);
    assert.equal(await page.evaluate(() => window.sameLoad), true);
  });

  test("an edit that adds an activity loads the page again, and an edit beside it keeps it running", async () => {
    const lesson = (word) => `# Limits\n\n${word} By @thm-rule. ![A plot](plot.svg)\n\n::: problem\nOne. [[= 1]]\n:::`;
    project.write({ "1-limits.md": lesson("Before.") });
    await page.locator("doenet-activity .mq-editable-field").click();
    await page.keyboard.type("42");
    assert.equal(await page.evaluate(() => window.sameLoad), undefined);

    await page.evaluate(() => Object.assign(window, { sameLoad: true }));
    project.write({ "1-limits.md": lesson("Added.\n\nAfter.") });
    await page.getByText("After.").waitFor();
    assert.deepEqual(
      await page.locator(".prose > p").evaluateAll((all) => all.map((p) => p.textContent.split(" ")[0])),
      ["Added.", "After."],
    );
    assert.match(await page.locator("doenet-activity .mq-editable-field").innerText(), /42/);
    assert.equal(await page.evaluate(() => window.sameLoad), true);
  });

  test("the browser may keep hashed assets, and nothing else", async () => {
    const caching = async (url: string) => (await fetch(url)).headers.get("cache-control");
    const style = listFiles(project.output).find((path) => /theme\/.*\.css$/.test(path));
    assert.match(await caching(preview.url + style), /immutable/);
    assert.equal(await caching(`${preview.url}plot.svg`), null);
  });

  test("a reference follows an edit to the lesson that it points into", async () => {
    project.write({ "2-rules.md": "# Rules\n\n::: lemma\nFirst.\n:::\n\n::: theorem {#thm-rule}\nTrue.\n:::" });
    await page.getByRole("link", { name: /Theorem\s2\.2/ }).waitFor();
  });

  test("adding, renaming and deleting a lesson each update the pages and the sidebar", async () => {
    project.write({ "4-unit/new-idea.md": "Fresh.", "4-unit/_meta.json": '{ "collapsed": false }' });
    await eventually(async () => assert.match(await get("unit/new-idea/"), /Fresh/));
    renameSync(join(project.content, "4-unit/new-idea.md"), join(project.content, "0-better-idea.md"));
    await sidebarIs("Better idea", "Limits", "Rules", "Graph");
    assert.match(await get("better-idea/"), /Fresh/);
    assert.equal(existsSync(join(project.output, "unit")), false);

    rmSync(join(project.content, "0-better-idea.md"));
    await sidebarIs("Limits", "Rules", "Graph");
    assert.equal((await fetch(`${preview.url}better-idea/`)).status, 404);
  });

  test("images, Doenet files, course.yml and a new layout are followed too", async () => {
    project.write({ "plot.svg": '<svg xmlns="http://www.w3.org/2000/svg" width="20" height="20"/>' });
    await eventually(async () => assert.match(await get("plot.svg"), /width="20"/));
    project.write({ "graph.doenet": "<p>Second graph</p>" });
    await eventually(async () => assert.match(await get("graph/index.doenet"), /Second graph/));
    project.write({ "course.yml": "title: Second title" });
    await page.getByRole("link", { name: "Second title", exact: true }).waitFor();
    project.write({ "../layouts/404.njk": "Lost?" });
    await eventually(async () => assert.match(await get("404.html"), /^Lost\?/));
  });

  test("the page and the terminal show a new fault, until it is mended", async () => {
    const notices = page.locator("#doenet-diagnostics");
    renameSync(join(project.content, "plot.svg"), join(project.content, "other.svg"));
    await notices
      .getByText(/plot\.svg/)
      .first()
      .waitFor();
    await eventually(() => assert.match(preview.log(), /content\/1-limits\.md:\d+.*warning.*plot\.svg/));
    renameSync(join(project.content, "other.svg"), join(project.content, "plot.svg"));
    await eventually(async () => assert.doesNotMatch(await notices.textContent(), /plot/));
  });

  test("what the background check finds appears in the page", async () => {
    project.write({ "3-graph.md": "# Graph\n\n::: problem\nDivide. [[= 1/0]]\n:::" });
    await eventually(async () => assert.match(await get("graph/"), /3-graph\.md:4/));
    await eventually(() => assert.match(preview.log(), /3-graph\.md:4.*key-undefined/));
  });

  test("the site is written again if its folder is deleted", async () => {
    // The search index may be being written meanwhile.
    await eventually(() => rmSync(project.output, { recursive: true }));
    project.write({ "3-graph.md": "# Graph\n\nBack." });
    await eventually(async () => assert.match(await get("rules/"), /First\./));
    await eventually(() => assert.ok(existsSync(join(project.output, "doenet-assets/search/pagefind.js"))));
  });

  test("it outlives a change to the configuration, and Ctrl-C ends it", async () => {
    const config = `import doenet from "eleventy-plugin-doenet";
      export const config = { dir: { input: "content" } };
      export default (config) => { config.addPlugin(doenet); config.addTransform("mark", (html) => html + "<!-- new -->"); };`;
    project.write({ "../eleventy.config.mjs": config });
    await eventually(async () => assert.match(await get("rules/"), /<!-- new -->/));
    project.write({ "3-graph.md": "# Graph\n\nStill watched." });
    await eventually(async () => assert.match(await get("graph/"), /Still watched/));
    assert.equal(await preview.close(), 0);
  });
});

test("doenet-course serve follows a folder from anywhere, and writes nothing beside it", async () => {
  const project = makeProject({ "a.md": "---\ndraft: true\n---\nFirst.", "b.md": "B" });
  const elsewhere = makeProject({}).content;
  const preview = await startPreview(elsewhere, [COMMAND, "serve", project.content]);
  try {
    assert.match(await (await fetch(`${preview.url}a/`)).text(), /First\./);
    project.write({ "a.md": "Second." });
    rmSync(join(project.content, "b.md"));
    await eventually(async () => assert.match(await (await fetch(`${preview.url}a/`)).text(), /Second\./));
    await eventually(async () => assert.equal((await fetch(`${preview.url}b/`)).status, 404));
  } finally {
    assert.equal(await preview.close(), 0);
  }
  assert.deepEqual([listFiles(project.dir), listFiles(elsewhere)], [["content/a.md"], []]);
});
