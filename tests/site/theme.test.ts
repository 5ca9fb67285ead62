import assert from "node:assert/strict";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { pathToFileURL } from "node:url";
import type { Browser } from "playwright-core";
import { launchBrowser, openPage } from "../support/browser.ts";
import { makeProject, type Project } from "../support/project.ts";
import { type Site, serveFolder } from "../support/server.ts";
import { axeFindings, keepActivitiesStatic, PHONE, sidewaysScrollers, unfoldAll } from "./browsing.ts";
import { manyLessons } from "./support.ts";

const FILLER = "Some words.\n\n".repeat(40);
const LONG = `\\sqrt{${"abc+".repeat(25)}d}`;
const KINDS = "theorem definition example problem hint note tip important warning danger aside objectives".split(" ");

const COURSE = {
  ...manyLessons(5, 20),
  "course.yml": "title: Theme\ncustomCss: own.css",
  "own.css": "h1 { letter-spacing: 3px }",
  "index.md": "# Welcome\n\nSee @thm-big, \\eqref{eq-sum} and @ask.\n\n```js\nconst price = '$5' < 6; // cheap\n```",
  "théorie.md": `# Theory\n\n## First\n\n${FILLER}## Second\n\n::: theorem Big {#thm-big}\nAll [swans](wide.md) fly.\n\n::: proof\nBy looking.\n:::\n:::\n\n$$a+b$$ {#eq-sum}\n\nZebras need \`<img src=x>\` and R&amp;amp;D.\n\n::: problem {#ask}\nHow many legs? [[= 4]]\n:::\n\n+++ More\nFolded words.\n+++\n\n${FILLER}`,
  "wide.md": `# ${"Long".repeat(20)}\n\nInline $${LONG}$.\n\n$$${LONG}$$ {#eq-long}\n\n${"| cell ".repeat(15)}|\n${"|-".repeat(15)}|\n\n    ${"code ".repeat(40)}\n\nhttps://example.org/${"x".repeat(90)}\n\n\`${"y".repeat(90)}\``,
  "breaks.md": "# On $x^2$ and $\\pi$\n\nSome words <i>(</i>$a + b = c$<b>,</b> and more.",
  "kinds.md": KINDS.map((kind) => `::: ${kind}\nA [link](wide.md) and \`code\`.\n:::`).join("\n\n"),
  "arabic.md": "---\nlang: ar\n---\n# المشتقة\n\nالدالة $x - 1$ هنا.",
  "diagram.md": "```mermaid\ngraph TD; Seed-->Tree\n```\n\n```mermaid\nnot a diagram\n```",
};

let project: Project, site: Site, browser: Browser;

before(async () => {
  project = makeProject(COURSE);
  assert.deepEqual((await project.build()).diagnostics, []);
  [site, browser] = await Promise.all([serveFolder(project.output), launchBrowser()]);
});

after(() => Promise.all([browser?.close(), site?.close()]));

async function visit(t, url, options = {}) {
  const opened = await openPage(browser, undefined, { serviceWorkers: "block", ...options });
  t.after(opened.close);
  opened.context.setDefaultTimeout(20_000);
  await keepActivitiesStatic(opened.context);
  await opened.page.goto(new URL(url, site.url).href);
  return opened;
}

test("search works by keyboard, shows text as text, and leads to the section", async (t) => {
  const { page, requests, problems } = await visit(t, "unit-1/lesson-1/");
  assert.ok(!requests.some((url) => url.includes("pagefind")));
  await page.keyboard.press("Control+k");
  await page.keyboard.type("zebra");
  await page.locator(".search-results mark").waitFor();
  assert.match(await page.locator(".search-results").innerText(), /Zebras need <img src=x> and R&amp;D/);
  assert.deepEqual(await axeFindings(page), []);
  for (const key of ["ArrowDown", "ArrowDown", "Enter"]) await page.keyboard.press(key);
  await page.waitForURL(`${site.url}th%C3%A9orie/#second`);
  assert.deepEqual(problems, []);
});

test("search lists more on request, says when it finds nothing, and gives the focus back", async (t) => {
  const { page } = await visit(t, "");
  await page.getByRole("button", { name: "Search" }).press("Enter");
  await page.keyboard.type("topic");
  await page.getByRole("button", { name: "More results" }).click();
  await page.locator(".search-results li:nth-child(12)").waitFor();
  await page.getByRole("searchbox").fill("qqqq");
  await page.getByText("Nothing found for “qqqq”").waitFor();
  await page.keyboard.press("Escape");
  assert.equal(await page.locator(".search-button:focus").count(), 1);
});

test("search says when it cannot load, and works once it can", async (t) => {
  const { page } = await visit(t, "");
  await page.route("**/pagefind.js", (route) => route.abort());
  await page.keyboard.press("Control+k");
  await page.getByText("Search could not be loaded").waitFor();
  await page.unrouteAll();
  await page.keyboard.type("zebra");
  await page.locator(".search-results mark").waitFor();
});

test("pointing at or focusing a reference previews it from another page, until Escape", async (t) => {
  const { page, problems } = await visit(t, "");
  const [theorem, equation, problem] = await page.locator("a.reference").all();
  const preview = page.getByRole("tooltip");
  await theorem.hover();
  assert.match(await preview.innerText(), /Big\s+All swans fly\.$/);
  assert.equal(await preview.getByRole("link").getAttribute("href"), `${site.url}wide/`);
  assert.deepEqual(await axeFindings(page), []);
  await page.keyboard.press("Escape");
  assert.equal(await preview.count(), 0);

  await theorem.press("Tab");
  await preview.locator(".math-display").waitFor();
  assert.equal(await equation.getAttribute("aria-describedby"), await preview.getAttribute("id"));
  await problem.focus();
  await preview.getByText("How many legs?").waitFor();
  assert.equal(await page.locator("doenet-activity").count(), 0);
  assert.deepEqual(problems, []);
});

test("a big course's sidebar loads a folder on demand, and keeps it open on the next page", async (t) => {
  const { page, problems } = await visit(t, "unit-1/lesson-1/");
  const lesson = page.locator(".sidebar").getByRole("link", { name: "Topic 45" });
  assert.equal(await lesson.count(), 0);
  await page.locator('[data-folder="unit-3/"] > summary').press("Enter");
  await lesson.waitFor();
  await page.locator("a[rel=next]").click();
  await page.waitForURL("**/lesson-2/");
  await lesson.click();
  await page.waitForURL(`${site.url}unit-3/lesson-45/`);
  assert.deepEqual(problems, []);
});

test("the theme follows the system until the reader chooses, and the choice lasts", async (t) => {
  const { page } = await visit(t, "", { colorScheme: "dark" });
  const theme = () => page.locator("html").getAttribute("data-theme");
  assert.equal(await theme(), "dark");
  await page.getByRole("button", { name: "Dark theme", pressed: true }).press("Space");
  await page.reload();
  assert.equal(await theme(), "light");
});

test("every kind of block has enough contrast in both themes, and axe would say if it had not", async (t) => {
  for (const colorScheme of ["light", "dark"]) {
    const { page } = await visit(t, "kinds/", { colorScheme });
    await unfoldAll(page);
    assert.deepEqual(await axeFindings(page), []);
    await page.addStyleTag({ content: ":root { --color-accent: gray; --color-background: darkgray }" });
    assert.match((await axeFindings(page, ["color-contrast"]))[0], /^color-contrast/);
  }
});

test("the copy button copies the code exactly", async (t) => {
  const { page } = await visit(t, "", { permissions: ["clipboard-read", "clipboard-write"] });
  await page.getByRole("button", { name: "Copy" }).press("Enter");
  await page.getByText("Copied").waitFor();
  assert.equal(await page.evaluate(() => navigator.clipboard.readText()), "const price = '$5' < 6; // cheap");
});

test("a heading that is jumped to stays clear of the header, and is marked in the contents", async (t) => {
  const { page } = await visit(t, "théorie/", { viewport: { width: 1400, height: 700 } });
  await page.locator(".toc-beside").getByText("Second").click();
  await page.locator(".toc-beside [aria-current]", { hasText: "Second" }).waitFor();
  const [header, heading] = await Promise.all(
    [".site-header", "#second"].map((each) => page.locator(each).boundingBox()),
  );
  assert.ok(heading.y >= header.height && heading.y < 200);
});

test("at 360 px, long words, formulas, tables and code leave the page as wide as the screen", async (t) => {
  const { page } = await visit(t, "wide/", PHONE);
  await unfoldAll(page);
  assert.deepEqual(await sidewaysScrollers(page), []);
  assert.equal(await page.locator(".prose [tabindex='0']").count(), 4);
  await page.getByRole("button", { name: "Menu" }).press("Enter");
  await page.keyboard.press("Tab");
  assert.equal(await page.locator(".sidebar :focus").count(), 1);
  assert.deepEqual(await axeFindings(page), []);
  await page.keyboard.press("Escape");
  assert.equal(await page.locator(".sidebar").isVisible(), false);
});

test("a line may break inside a formula, but never between it and its punctuation", async (t) => {
  const { page } = await visit(t, "breaks/");
  const breaks = await page.locator(".prose p").evaluate((paragraph) => {
    const pieces = [...paragraph.querySelectorAll("i, .mord, b")];
    const found = new Set();
    for (let width = 60; width < 260; width++) {
      paragraph.style.width = `${width}px`;
      const tops = pieces.map((piece) => piece.getBoundingClientRect().top);
      for (const [n, piece] of pieces.entries()) if (tops[n] - tops[n - 1] > 12) found.add(piece.textContent);
    }
    return [...found].sort();
  });
  assert.deepEqual(breaks, ["b", "c"]);
});

test("a formula in a title is part of the names of its heading and its links", async (t) => {
  const { page, context } = await visit(t, "breaks/");
  const { nodes } = await (await context.newCDPSession(page)).send("Accessibility.getFullAXTree");
  const named = nodes.filter(({ name }) => name?.value.endsWith("On x^2 and π")).map(({ role }) => role.value);
  assert.deepEqual(named.sort(), ["heading", "link"]);
});

test("a right-to-left page has its sidebar on the right, and its formulas left to right", async (t) => {
  const { page } = await visit(t, "arabic/");
  const left = async (selector) => (await page.locator(selector).first().boundingBox()).x;
  assert.ok((await left(".sidebar")) > (await left("main")));
  assert.ok((await left(".prose .katex-html >> text=x")) < (await left(".prose .katex-html >> text=1")));
});

test("Mermaid loads only where there is a diagram, and a faulty diagram keeps its source", async (t) => {
  const { page, requests, problems } = await visit(t, "kinds/");
  assert.ok(!requests.some((url) => url.includes("/diagrams/")));
  await page.goto(`${site.url}diagram/`);
  await page.locator(".diagram svg").getByText("Seed").waitFor();
  await page.getByText("This diagram could not be drawn.").waitFor();
  assert.deepEqual(
    await page
      .locator("pre.mermaid:visible")
      .allInnerTexts()
      .then(String)
      .then((text) => text.trim()),
    "not a diagram",
  );
  assert.deepEqual(problems, []);
});

test("on paper a page is light, unfolded and without its navigation", async (t) => {
  const { page } = await visit(t, "théorie/", { colorScheme: "dark" });
  await page.emulateMedia({ media: "print" });
  await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
  assert.equal(await page.locator("nav:visible, header:visible").count(), 0);
  assert.ok(await page.getByText("Folded words.").isVisible());
  assert.equal(await page.evaluate(() => getComputedStyle(document.body).backgroundColor), "rgb(255, 255, 255)");
});

test("the 404 page finds the course and its stylesheet from any depth", async (t) => {
  const { page } = await visit(t, "");
  await page.route("**/no/such/page/", (route) =>
    route.fulfill({ status: 404, path: join(project.output, "404.html") }),
  );
  await page.goto(`${site.url}no/such/page/`);
  await page.waitForFunction(() => getComputedStyle(document.querySelector("h1")).letterSpacing === "3px");
  assert.equal(await page.getByRole("link", { name: "Theme" }).getAttribute("href"), site.url);
});

test("opened from a file, the site is styled, an instructor's plainest rule wins, and links lead to pages", async (t) => {
  const { page } = await visit(t, pathToFileURL(join(project.output, "index.html")).href);
  await page.locator("a.reference").first().click();
  await page.waitForURL("**/index.html#thm-big");
  const style = await page.locator("h1").evaluate((h1) => ({ ...getComputedStyle(h1) }));
  assert.deepEqual([style.letterSpacing, style.lineHeight === "normal"], ["3px", false]);
});
