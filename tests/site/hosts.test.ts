/** A built site on hosts that are less kind than a plain one, set up as the publishing guide says. */
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { extname } from "node:path";
import { after, test } from "node:test";
import { packagePath } from "../../src/package-files.ts";
import { answerMath, launchBrowser, openPage, readyActivity, waitForScore } from "../support/browser.ts";
import { buildProject, listFiles } from "../support/project.ts";
import { serveFolder } from "../support/server.ts";

const guide = readFileSync(packagePath("docs/guides/publishing.md"), "utf8");
const POLICY = /```text\n(default-src[^`]*)```/.exec(guide)[1].replace(/\s+/g, " ").trim();
const WEB_CONFIG = /```xml\n([^`]*)```/.exec(guide)[1];

const project = await buildProject({
  "index.md": "# Home\n",
  "public/web.config": WEB_CONFIG,
  "rules/index-laws.md": `# Index laws

A zebra knows $x^2$.

::: problem Double {#double}
Write twice $x$: [[= 2 x]]
:::

\`\`\`doenet
<graph><point>(1, 2)</point><function>x^2</function></graph>
\`\`\`

\`\`\`mermaid
graph TD; A-->B
\`\`\`
`,
});
const browser = await launchBrowser();
after(() => browser.close());

async function visitHost(t, intercept) {
  const site = await serveFolder(project.output);
  site.intercept = intercept;
  const visit = await openPage(browser);
  t.after(() => Promise.all([visit.close(), site.close()]));
  return { site, ...visit };
}

async function answer(page) {
  const activity = await readyActivity(page, "double");
  await answerMath(activity, "2x");
  await waitForScore(activity, 1);
}

async function search(page) {
  await page.keyboard.press("ControlOrMeta+k");
  await page.keyboard.type("zebra");
  await page.locator("dialog.search a").first().click();
}

const isStyled = (page) => page.locator("body").evaluate((body) => getComputedStyle(body).margin === "0px");

test("at an address with no trailing slash, styles, activities, saved work and search all work", async (t) => {
  // Like some hosts, it serves a folder under its bare name, and redirects the name with a slash to that.
  const { site, page } = await visitHost(t, (request, response) => {
    const [path] = request.url.split("?");
    if (path.endsWith("/")) return Boolean(response.writeHead(301, { location: path.slice(0, -1) }).end());
    if (!extname(path)) request.url = `${path}/`;
    return false;
  });
  await page.goto(`${site.url}rules/index-laws?from=a/b#double`);
  assert.equal(page.url(), `${site.url}rules/index-laws/?from=a/b#double`);
  assert.ok(await isStyled(page));
  await answer(page);

  await page.goto(`${site.url}rules/index-laws/index.html`);
  assert.equal(page.url(), `${site.url}rules/index-laws/index.html`);
  await page.locator('.sidebar [aria-current="page"]').waitFor();
  await page.goto(site.url.slice(0, -1));
  assert.ok(await isStyled(page));
  await search(page);
  await page.waitForURL(/index-laws\//);
  await waitForScore(await readyActivity(page, "double"), 1);
});

const withPolicy = (policy) => (_, response) => !response.setHeader("content-security-policy", policy);

test("under the guide's Content-Security-Policy, nothing is refused", async (t) => {
  const { site, page, problems } = await visitHost(t, withPolicy(POLICY));
  await page.goto(`${site.url}rules/index-laws/`);
  await answer(page);
  await (await readyActivity(page, 1)).locator("svg ellipse").first().waitFor({ state: "attached" });
  await page.locator(".diagram svg").waitFor();
  await search(page);
  assert.deepEqual(problems, []);
});

test("the policy can't do without 'unsafe-eval'", async (t) => {
  const { site, page } = await visitHost(t, withPolicy(POLICY.replace("'unsafe-eval'", "'wasm-unsafe-eval'")));
  await page.goto(`${site.url}rules/index-laws/`);
  await page.locator('#double[data-state="failed"]').waitFor();
});

test("the policy names the hash of each inline script, and no other", () => {
  const pages = listFiles(project.output).filter((path) => path.endsWith(".html"));
  const scripts = pages.flatMap((path) => [
    ...project.read(path).matchAll(/<script(?: type="module")?>(.*?)<\/script>/gs),
  ]);
  const hashes = scripts.map(([, code]) => `'sha256-${createHash("sha256").update(code).digest("base64")}'`);
  assert.deepEqual(POLICY.match(/'sha256-.*?'/g).sort(), [...new Set(hashes)].sort());
});

test("the guide's web.config is published, and names every kind of file that IIS may not know", () => {
  assert.equal(project.read("web.config"), WEB_CONFIG);
  const known = [".html", ".css", ".js", ".txt", ".config"];
  const endings = new Set(listFiles(project.output).map((path) => extname(path)));
  const named = [...WEB_CONFIG.matchAll(/<mimeMap fileExtension="(.*?)"/g)].map(([, ending]) => ending);
  assert.deepEqual(named.sort(), [...endings].filter((ending) => !known.includes(ending)).sort());
});
