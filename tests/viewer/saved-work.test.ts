import assert from "node:assert/strict";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { answerMath, readyActivity, typeMath, waitForScore } from "../support/browser.ts";
import { temporaryFolder } from "../support/project.ts";
import { build, eventually, GAP, numberOf, problem, RANDOM, SUMS, showsResponses, useCourse } from "./course.ts";

const CITING = `By @thm-sum, ${SUMS}`;
const THEOREM = "::: theorem {#thm-sum}\nSums exist.\n:::\n\n";

const room = useCourse({
  "01-sums.md": problem("sums", SUMS),
  "02-random.md": problem("random", RANDOM),
  "03-long.md": Array.from({ length: 9 }, (_, index) => problem(`q${index}`, RANDOM)).join(GAP),
  "04-moving.md": `${THEOREM}::: problem\n${CITING}\n:::\n\n::: problem Twin\nThree: [[= 3]]\n:::\n\n${problem("edited", SUMS)}`,
});

test("a submitted answer, its score and the variant survive a reload", async (t) => {
  const { page, problems } = await room.visit(t, "random/");
  const activity = await readyActivity(page);
  const number = await numberOf(activity);
  await page.reload();
  assert.equal(await numberOf(await readyActivity(page)), number, "the variant is kept before any answer");

  await answerMath(activity, number);
  await waitForScore(activity, 1);
  await page.reload();
  await showsResponses(activity, [number]);
  await activity.locator(".check-work-correct").waitFor();
  assert.equal(await activity.getAttribute("data-score"), "1");
  assert.deepEqual(problems, []);
});

test("what was typed but not submitted is there after leaving a second later", async (t) => {
  const { page, context } = await room.visit(t, "sums/");
  await typeMath(await readyActivity(page), "17", 1);
  await page.waitForTimeout(1000);
  await page.close();

  const later = await context.newPage();
  await later.goto(`${room.site.url}sums/`);
  await showsResponses(await readyActivity(later), ["", "17"]);
});

test("a distant activity is parked in the room it took, and comes back as it was", async (t) => {
  const { page, problems } = await room.visit(t, "long/");
  const first = await readyActivity(page);
  const number = await numberOf(first);
  await typeMath(first, "12");
  await page.locator("h1").click();
  const { height } = await first.boundingBox();

  for (let index = 1; index < 9; index++) await readyActivity(page, index);
  assert.equal(await first.getAttribute("data-state"), "static");
  assert.equal(await page.locator(".activity-live").count(), 6);
  assert.ok(Math.abs((await first.boundingBox()).height - height) < 1);

  await showsResponses(await readyActivity(page), ["12"]);
  assert.equal(await numberOf(first), number);
  assert.deepEqual(problems, []);
});

test("a second tab takes up the work of the first", async (t) => {
  const { page, context } = await room.visit(t, "sums/");
  const here = await readyActivity(page);
  const other = await context.newPage();
  await other.goto(page.url());
  await answerMath(await readyActivity(other), "2");
  await page.bringToFront();
  await showsResponses(here, ["2", ""]);
  await answerMath(here, "4", 1);
  await waitForScore(here, 1);
});

test("a tab that has missed newer work never writes over it", async (t) => {
  const { page, context } = await room.visit(t);
  await page.addInitScript("BroadcastChannel.prototype.addEventListener = () => {}");
  await page.goto(`${room.site.url}sums/`);
  const stale = await readyActivity(page);
  const other = await context.newPage();
  await other.goto(page.url());
  const fresh = await readyActivity(other);
  await answerMath(fresh, "2");
  await waitForScore(fresh, 0.5);

  await typeMath(stale, "9");
  await stale.getByText("newer work from another tab").waitFor();
  await showsResponses(stale, ["2", ""]);
  await page.close();
  await other.reload();
  await showsResponses(fresh, ["2", ""]);
});

test("renumbering, an activity above and a namesake lose nothing; an edit keeps the best score and says so", async (t) => {
  const { page } = await room.visit(t, "moving/");
  for (const [index, response, score] of [
    [0, "2", 0.5],
    [1, "3", 1],
    [2, "2", 0.5],
  ]) {
    const activity = await readyActivity(page, index);
    await answerMath(activity, response);
    await waitForScore(activity, score);
  }

  const above = `::: theorem\nFirst.\n:::\n\n::: problem Twin\nSeven: [[= 7]]\n:::\n\n`;
  room.site.dir = await build({
    "1-new.md": "New.",
    "7-moving.md": `${above}${THEOREM}::: problem\n${CITING}\n:::\n\n::: problem Twin\nThree: [[= 3]]\n:::\n\n${problem("edited", "Five: [[= 5]]")}`,
  });
  await page.reload();
  await showsResponses(await readyActivity(page, 0), [""]);
  const citing = await readyActivity(page, 1);
  await showsResponses(citing, ["2", ""]);
  assert.match(await citing.locator(".activity-live").innerText(), /Theorem 2\.2/);
  await showsResponses(await readyActivity(page, 2), ["3"]);

  const edited = await readyActivity(page, "edited");
  await showsResponses(edited, [""]);
  assert.match(await edited.innerText(), /has changed since you worked on it[\s\S]*Best score: 50%/);
  assert.equal(await edited.getAttribute("data-score"), "0");
  assert.equal(await page.locator(".activity-notice").count(), 1);
});

test("starting over keeps the variant and the best score, and can be undone; a new variant differs", async (t) => {
  const { page } = await room.visit(t, "random/");
  const activity = await readyActivity(page);
  const number = await numberOf(activity);
  await answerMath(activity, number);
  await waitForScore(activity, 1);

  await activity.getByRole("button", { name: "Start over" }).click();
  await showsResponses(activity, [""]);
  assert.equal(await numberOf(activity), number);
  assert.equal(await activity.getAttribute("data-score"), "0");
  await activity.getByText("Best score: 100%").waitFor();
  await activity.getByRole("button", { name: "Undo" }).click();
  await showsResponses(activity, [number]);

  await activity.getByRole("button", { name: "New variant" }).click();
  await showsResponses(activity, [""]);
  const next = await numberOf(activity);
  assert.notEqual(next, number);
  await page.reload();
  assert.equal(await numberOf(await readyActivity(page)), next);
});

test("two courses on one origin keep their work apart", async (t) => {
  const { page } = await room.visit(t);
  room.site.dir = temporaryFolder();
  for (const name of ["a", "b"]) symlinkSync(room.built, join(room.site.dir, name), "junction");
  await page.goto(`${room.site.url}a/sums/`);
  const activity = await readyActivity(page);
  assert.equal(await activity.getByRole("button", { name: "New variant" }).count(), 0);
  await answerMath(activity, "2");
  await waitForScore(activity, 0.5);

  await page.goto(`${room.site.url}b/sums/`);
  await showsResponses(activity, ["", ""]);
});

test("a host names the learner, recalls variant and best score, and hears of changes", async (t) => {
  const { page } = await room.visit(t);
  await page.addInitScript(`window.heard = [];
    window.doenetHost = {
      learner: location.search,
      recall: () => ({ variant: 5, best: 0.25 }),
      report: (result) => heard.push(result),
    };`);
  await page.goto(`${room.site.url}random/?first`);
  const activity = await readyActivity(page);
  await answerMath(activity, await numberOf(activity));
  const common = { lesson: "random/", key: "random", graded: true, variant: 5 };
  const expected = [
    { ...common, score: 0, best: 0.25 },
    { ...common, score: 1, best: 1 },
  ];
  await eventually(async () => assert.deepEqual(await page.evaluate("heard"), expected));

  await page.goto(`${room.site.url}random/?second`);
  await showsResponses(activity, [""]);
});
