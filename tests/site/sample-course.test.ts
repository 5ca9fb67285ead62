import assert from "node:assert/strict";
import { cpSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { gzipSync } from "node:zlib";
import type { Browser } from "playwright-core";
import { outputPathOf } from "../../src/course/urls.ts";
import { packagePath } from "../../src/package-files.ts";
import { answerMath, launchBrowser, openPage, readyActivity, waitForScore } from "../support/browser.ts";
import { listFiles, makeProject, runCommand } from "../support/project.ts";
import { type Site, serveFolder } from "../support/server.ts";
import { axeFindings, keepActivitiesStatic, PHONE, sidewaysScrollers, unfoldAll } from "./browsing.ts";
import { elementsOf, urlsIn } from "./support.ts";

const project = makeProject({});
let built: object, pages: string[], site: Site, browser: Browser;

before(async () => {
  cpSync(packagePath("content"), project.content, { recursive: true });
  built = await project.build("--strict");
  pages = listFiles(project.output)
    .filter((path) => path.endsWith(".html"))
    .map((path) => path.replace(/index\.html$/, ""));
  [site, browser] = await Promise.all([serveFolder(project.output), launchBrowser()]);
});

after(() => Promise.all([browser?.close(), site?.close()]));

/** What `inspect` finds on every page, each finding with its page's address. */
async function onEveryPage(options, inspect) {
  const { page, context, problems, close } = await openPage(browser, undefined, {
    serviceWorkers: "block",
    ...options,
  });
  await keepActivitiesStatic(context);
  const findings = [];
  for (const url of pages) {
    await page.goto(site.url + url);
    await page.locator("pre.mermaid:not([data-state])").waitFor({ state: "detached" });
    await unfoldAll(page);
    findings.push(...(await inspect(page)).map((finding) => `/${url}: ${finding}`));
  }
  await close();
  return [...findings, ...problems];
}

test("it builds with no warning, and has every kind of page", () => {
  assert.deepEqual(built, { status: 0, diagnostics: [] });
  for (const url of ["", "rules/", "rules/power-rule/", "formula-sheet/", "course-index/", "progress/", "404.html"]) {
    assert.ok(pages.includes(url), url);
  }
});

test("it passes a strict check", async () => {
  const { status, stdout } = await runCommand(["check", "--strict", "--variants=1", "--format=json"], {
    cwd: project.dir,
  });
  const { diagnostics, activities } = JSON.parse(stdout);
  assert.deepEqual({ status, diagnostics }, { status: 0, diagnostics: [] });
  assert.ok(activities.verified >= 30);
});

test("a crawl finds no broken link or anchor, no repeated id, and no URL from the host's root", () => {
  const idsOf = (path) => elementsOf(project.read(path)).flatMap(({ attribs }) => attribs.id ?? []);
  const ids = new Map(pages.map((url) => [url, idsOf(url)]));
  const faults = [];
  let anchors = 0;
  for (const page of pages) {
    faults.push(...ids.get(page).filter((id, index, all) => all.indexOf(id) !== index));
    for (const { typed, url } of urlsIn(project.read(page), site.url + page)) {
      if (url.origin !== site.origin) continue;
      const path = decodeURIComponent(url.pathname.slice(new URL(site.url).pathname.length));
      const found = url.href.startsWith(site.url) && existsSync(join(project.output, outputPathOf(path)));
      const anchored = !url.hash || ids.get(path)?.includes(decodeURIComponent(url.hash.slice(1)));
      if (typed.startsWith("/") || !found || !anchored) faults.push(`/${page}: ${typed}`);
      if (url.hash) anchors++;
    }
  }
  assert.deepEqual(faults, []);
  assert.ok(anchors > 100);
});

for (const colorScheme of ["light", "dark"]) {
  test(`axe finds nothing under WCAG 2.2 AA on any page, in the ${colorScheme} theme`, async () => {
    assert.deepEqual(await onEveryPage({ colorScheme, viewport: { width: 1400, height: 900 } }, axeFindings), []);
  });
}

test("at 360 px only formulas, tables and code scroll sideways, and the keyboard can reach those", async () => {
  const inspect = async (page) => [
    ...(await sidewaysScrollers(page)),
    ...(await axeFindings(page, ["scrollable-region-focusable", "target-size"])),
  ];
  assert.deepEqual(await onEveryPage(PHONE, inspect), []);
});

test("with its activities running, a page still passes axe and fits 360 px", async () => {
  const viewport = { width: 360, height: 7000 };
  const { page, problems, close } = await openPage(browser, `${site.url}rates/derivative/`, { ...PHONE, viewport });
  for (let n = 0; n < 4; n++) await readyActivity(page, n);
  await answerMath(page.locator("#from-the-definition"), "x");
  await waitForScore(page.locator("#from-the-definition"), 0);
  for (const colorScheme of ["light", "dark"]) {
    await page.emulateMedia({ colorScheme });
    await page.locator(`html[data-theme=${colorScheme}]`).waitFor();
    await page.waitForFunction(() => document.getAnimations().every(({ playState }) => playState !== "running"));
    assert.deepEqual(await axeFindings(page), []);
  }
  assert.deepEqual([...(await sidewaysScrollers(page)), ...problems], []);
  await close();
});

test("every formula carries MathML", () => {
  const html = pages.map(project.read).join("");
  const formulas = html.match(/class="katex"/g).length;
  assert.ok(formulas > 300);
  assert.equal(html.match(/<math[ >]/g).length, formulas);
});

test("a prose page needs at most 30 kB of gzipped JavaScript and CSS", async () => {
  const { page, requests, problems, close } = await openPage(browser, site.url, { serviceWorkers: "block" });
  await page.waitForLoadState("networkidle");
  const inline = await page.locator("script:not([src]), style").allTextContents();
  await close();
  const files = requests
    .filter((url) => /\.(m?js|css)$/.test(url))
    .map((url) => readFileSync(join(project.output, url.slice(site.url.length))));
  const bytes = [...files, inline.join("")].reduce((sum, content) => sum + gzipSync(content).length, 0);
  assert.ok(files.length >= 2 && bytes <= 30_000, `${bytes} bytes in ${files.length} files`);
  assert.deepEqual(problems, []);
});

test("without JavaScript, a phone can open the menu, reach a lesson, and read its questions and hints", async () => {
  const { page, close } = await openPage(browser, site.url, { ...PHONE, javaScriptEnabled: false });
  assert.equal(await page.getByRole("button", { name: "Search" }).count(), 0);
  await page.getByRole("button", { name: "Menu" }).click();
  await page.locator(".sidebar").getByRole("link", { name: "The power rule" }).click();
  assert.match(await page.locator("#cube").innerText(), /Lengthen the side/);
  await page.locator("#circles summary").click();
  assert.match(await page.locator("#circles").innerText(), /the circumference/);
  await close();
});
