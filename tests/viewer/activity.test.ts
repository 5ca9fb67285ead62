import assert from "node:assert/strict";
import { test } from "node:test";
import { answerMath, readyActivity, waitForScore } from "../support/browser.ts";
import { readDoenetML } from "../support/engine.ts";
import { eventually, GAP, numberOf, problem, RANDOM, SUMS, showsResponses, useCourse } from "./course.ts";

const fence = (id, doenetML) => `\`\`\`doenet {#${id}}\n${doenetML}\n\`\`\`\n\n`;
const GRAPH = `<graph><shortDescription>A point</shortDescription><point name="P" styleNumber="5">(0, 0)</point></graph>
<p>Right of the axis: <boolean>$P.x > 2</boolean></p>`;
const RARE = `<p><m>\\ce{H2O -> \\boldsymbol{v}} \\in \\R</m> <pluralize>mouse</pluralize></p>
<spreadsheet><cell>20</cell><cell>=A1+22</cell></spreadsheet><codeEditor prefill="typed" />`;

const room = useCourse({
  "course.yml": "macros:\n  '\\R': '\\mathbb{R}'",
  "prose.md": "# Prose\n\nOnly $x^2$ here.",
  "first.md": `# First\n\nSome *prose* with a [link](prose.md).\n\n${problem("sums", SUMS)}${fence("graph", GRAPH)}`,
  "links.md": problem("links", "See [inside](prose.md) and [outside](https://example.org/). [[= 1]]"),
  "choices.md": problem("choices", "Which?\n\n- [x] $x^3$\n- [ ] Not $|x|$"),
  "rare.md": fence("rare", RARE),
  "far.md": `[Start](prose.md)\n\n${GAP}${problem("far", SUMS)}`,
  "random.md": problem("a", RANDOM) + GAP + problem("b", RANDOM),
  "french.md": `---\nlang: fr\n---\n${problem("somme", "Un et un : [[= 2]]\n\n::: solution\nDeux.\n:::")}`,
  "whole.md": `---\nmode: doenet\n---\n## Top\n\n${"A paragraph.\n\n".repeat(40)}## 微分\n\n${"More.\n\n".repeat(40)}`,
});

test("a student answers a question and drags a point, with no help from another host", async (t) => {
  const { page, problems } = await room.visit(t, "first/");
  const sums = await readyActivity(page, "sums");
  assert.equal(await sums.getAttribute("data-score"), "0");
  await answerMath(sums, "1+1");
  await waitForScore(sums, 0.5);
  await sums.locator(".check-work-correct").waitFor();
  await answerMath(sums, "5", 1);
  await sums.locator(".check-work-incorrect").waitFor();

  const graph = await readyActivity(page, "graph");
  await graph.getByText("Right of the axis: false").waitFor();
  const box = await graph.locator(".jxgbox").boundingBox();
  const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + box.width / 4, y, { steps: 5 });
  await page.mouse.up();
  await graph.getByText("Right of the axis: true").waitFor();

  await page.getByRole("button", { name: /^Point .*arrow keys/ }).focus();
  for (let step = 0; step < 12; step++) await page.keyboard.press("ArrowLeft");
  await graph.getByText("Right of the axis: false").waitFor();
  for (let step = 0; step < 12; step++) await page.keyboard.press("ArrowRight");
  await graph.getByText("Right of the axis: true").waitFor();
  await page.waitForTimeout(1000);
  await page.reload();
  await (await readyActivity(page, "graph")).getByText("Right of the axis: true").waitFor();

  assert.equal(page.workers().length, 1);
  assert.deepEqual(problems, []);
});

test("a page with no activity loads none of the viewer", async (t) => {
  const { page, requests, problems } = await room.visit(t, "prose/");
  await page.waitForLoadState("networkidle");
  assert.ok(requests.some((url) => url.includes("/client/page-")));
  assert.deepEqual(
    requests.filter((url) => /\/viewer\/|activities-/.test(url)),
    [],
  );
  assert.deepEqual(problems, []);
});

test("the viewer changes no style outside activities, follows the theme, and gives way in print", async (t) => {
  const { page } = await room.visit(t, "first/");
  const sums = await readyActivity(page, "sums");
  const styles = () =>
    page.$$eval("html, body, body *:not(doenet-activity *)", (elements) =>
      elements.map((element) => {
        const style = getComputedStyle(element);
        const names = [...style, "--canvas"].filter(
          (name) => !/size|width|height|origin|top|bottom|inset|rows/.test(name),
        );
        return names.map((name) => style.getPropertyValue(name)).join();
      }),
    );
  const sheet = page.locator('link[href*="/viewer/"][rel="stylesheet"]');
  const withViewer = await styles();
  await sheet.evaluate((link) => link.setAttribute("media", "not all"));
  assert.deepEqual(await styles(), withViewer);
  await sheet.evaluate((link) => link.removeAttribute("media"));

  const backgroundOf = (locator) => locator.evaluate((element) => getComputedStyle(element).backgroundColor);
  const field = sums.locator(".mq-editable-field").first();
  assert.equal(await backgroundOf(field), "rgb(255, 255, 255)");
  const graph = await readyActivity(page, "graph");
  const whitePoints = graph.locator('ellipse[fill="white"]');
  assert.equal(await whitePoints.count(), 0);
  await page.evaluate('document.documentElement.dataset.theme = "dark"');
  assert.equal(await backgroundOf(field), "rgb(21, 24, 30)");
  await whitePoints.first().waitFor();

  await page.emulateMedia({ media: "print" });
  assert.equal(await sums.locator(".activity-static").isVisible(), true);
  assert.equal(await field.isVisible(), false);
});

test("links within the course stay in the tab, and others open a new one", async (t) => {
  const { page } = await room.visit(t, "links/index.html");
  const live = (await readyActivity(page)).locator(".activity-live");
  assert.equal(await live.getByRole("link", { name: "outside" }).getAttribute("target"), "_blank");
  await live.getByRole("link", { name: "inside" }).click();
  await page.waitForURL(`${room.site.url}prose/index.html`);
});

test("macros, TeX extensions and the parts that load late all come from the site", async (t) => {
  const { page, problems } = await room.visit(t, "rare/");
  const live = (await readyActivity(page)).locator(".activity-live");
  await live.getByText("mice").waitFor();
  await live.getByText("42", { exact: true }).first().waitFor();
  assert.equal(await live.locator("textarea.plain-editor").inputValue(), "typed");
  const mathML = await live.locator("mjx-assistive-mml").innerHTML();
  assert.match(mathML, /double-struck|ℝ/);
  assert.doesNotMatch(mathML, /merror|mathcolor="red"/);
  assert.deepEqual(problems, []);
});

test("a distant activity waits, and Tab reaches its blank all the same", async (t) => {
  const { page } = await room.visit(t, "far/");
  const far = page.locator("#far");
  await page.getByRole("link", { name: "Start" }).focus();
  await page.waitForLoadState("networkidle");
  assert.equal(await far.getAttribute("data-state"), "static");
  await page.keyboard.press("Tab");
  await readyActivity(page, "far");
  await page.keyboard.type("2\n");
  await waitForScore(far, 0.5);
});

test("the on-screen keyboard types into the blank that had the focus", async (t) => {
  const { page, problems } = await room.visit(t, "first/");
  const sums = await readyActivity(page, "sums");
  await sums.locator(".mq-editable-field").last().click();
  await page.getByRole("button", { name: "Open Keyboard" }).click();
  await page.locator("#virtual-keyboard-tray").getByRole("button", { name: "4", exact: true }).click();
  await showsResponses(sums, ["", "4"]);
  assert.deepEqual(problems, []);
});

test("a choice that is only a formula has an accessible name", async (t) => {
  const { page, context } = await room.visit(t, "choices/");
  await readyActivity(page);
  const { nodes } = await (await context.newCDPSession(page)).send("Accessibility.getFullAXTree");
  const names = nodes.filter(({ role }) => role?.value === "radio").map(({ name }) => name.value.trim());
  assert.match(names[0], /^x\^3/);
  assert.match(names[1], /^Not \|x\|/);
});

test("the viewer's own words are in the lesson's language", async (t) => {
  const { page } = await room.visit(t, "french/");
  const sums = await readyActivity(page);
  await sums.getByText("(cliquer pour ouvrir)").waitFor();
  await answerMath(sums, "2");
  await sums.getByText("Meilleur score : 100 %").waitFor();
});

test("a link to a heading of a lesson that runs as one document still finds it", async (t) => {
  const { page } = await room.visit(t, "whole/#微分");
  await page.locator('doenet-activity[data-state="ready"]').waitFor();
  const inView = async (name) => {
    const { y } = await page.locator(".activity-live").getByRole("heading", { name }).boundingBox();
    assert.ok(y > 0 && y < 300, `${name} is at ${y}`);
  };
  await eventually(() => inView("微分"));
  await page.evaluate('location.hash = "top"');
  await eventually(() => inView("Top"));
});

test("for print, every activity runs in the variant that the engine gives that number in Node", async (t) => {
  const { page } = await room.visit(t);
  await page.addInitScript("window.doenetHost = { print: { variant: 7 } }");
  await page.goto(`${room.site.url}random/`);
  const distant = page.locator('#b[data-state="ready"]');
  await distant.waitFor();
  await page.emulateMedia({ media: "print" });

  const { text } = await readDoenetML(JSON.parse(await distant.locator(".activity-source").textContent()), 7);
  assert.equal(await numberOf(distant), text.match(/\d{3}/)[0]);
  assert.equal(await distant.locator(".activity-static").isVisible(), false);
  assert.deepEqual(await page.evaluate("indexedDB.databases()"), []);
});
