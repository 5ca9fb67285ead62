import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { answerMath, readyActivity, waitForScore } from "../support/browser.ts";
import { numberOf, problem, RANDOM, SUMS, showsResponses, useCourse } from "./course.ts";

const FIXTURES = new URL("../fixtures/saved-work/", import.meta.url);

const room = useCourse({
  "course.yml": "title: Saved work",
  "1-sums.md": problem("sums", SUMS, "Sums < 5 & more"),
  "2-random.md": problem("random", RANDOM),
  "3-fixture.md": readFileSync(new URL("lesson.md", FIXTURES)),
});

async function importFile(page, content) {
  const file = { name: "work.json", mimeType: "application/json", buffer: Buffer.from(content) };
  await page.locator("doenet-progress input").setInputFiles(file);
}

async function exportFile(page) {
  await page.goto(`${room.site.url}progress/`);
  const [download] = await Promise.all([page.waitForEvent("download"), page.getByText("Export my work").click()]);
  assert.match(download.suggestedFilename(), /^Saved-work-[\d-]+\.json$/);
  return readFileSync(await download.path(), "utf8");
}

test("the sidebar and the progress page show best scores, and a file carries them to another browser", async (t) => {
  const { page, problems } = await room.visit(t, "sums/");
  const mark = (lesson) => page.locator(`.sidebar doenet-mark[lesson="${lesson}"]`);
  const sums = await readyActivity(page);
  assert.equal(await mark("sums/").getAttribute("data-progress"), null);
  await answerMath(sums, "2");
  await mark("sums/").getByRole("img", { name: "Started, 50%" }).waitFor();

  await page.goto(`${room.site.url}random/`);
  const random = await readyActivity(page);
  const number = await numberOf(random);
  await answerMath(random, number);
  await mark("random/").getByRole("img", { name: "Complete" }).waitFor();

  const file = await exportFile(page);
  const summary = "1 of 4 activities complete. Score: 38%.";
  await page.getByText(summary).waitFor();
  await page.getByRole("row", { name: /Sums < 5 & more 50%/ }).waitFor();

  const other = await room.visit(t, "progress/");
  await other.page.getByText("0 of 4 activities complete").waitFor();
  await importFile(other.page, file);
  await other.page.getByText(summary).waitFor();
  await other.page.goto(`${room.site.url}random/`);
  await showsResponses(await readyActivity(other.page), [number]);

  // An old file doesn't undo newer work.
  await page.goto(`${room.site.url}sums/`);
  await answerMath(await readyActivity(page), "4", 1);
  await waitForScore(sums, 1);
  await page.goto(`${room.site.url}progress/`);
  await importFile(page, file);
  await page.getByText("Activities imported: 2").waitFor();
  await page.goto(`${room.site.url}sums/`);
  await showsResponses(sums, ["2", "4"]);
  assert.deepEqual([...problems, ...other.problems], []);
});

test("work that was saved in format 1 opens", async (t) => {
  const { page, problems } = await room.visit(t, "progress/");
  await importFile(page, readFileSync(new URL("format-1.json", FIXTURES)));
  await page.getByText("Activities imported: 2").waitFor();
  await page.goto(`${room.site.url}fixture/`);
  const activity = await readyActivity(page);
  await showsResponses(activity, ["956", "x+1"]);
  assert.equal(await numberOf(activity), "956");
  assert.equal(await activity.getAttribute("data-score"), "0.5");

  const pinned = await readyActivity(page, "pinned");
  assert.equal(await page.locator(".activity-notice").count(), 0);
  await showsResponses(pinned, ["482"]);
  assert.equal(await pinned.getByRole("radio", { name: "Yes" }).isChecked(), true);
  assert.equal(await pinned.locator(".activity-live").getByText("Look above.").isVisible(), true);
  assert.deepEqual(problems, []);
});

test("an import says how much it placed, keeps the rest, and can be forced", async (t) => {
  const { page, problems } = await room.visit(t, "progress/");
  const file = JSON.parse(readFileSync(new URL("format-1.json", FIXTURES), "utf8"));
  const renamed = file.records.map((record) => ({ ...record, lesson: "old-name/" }));
  const gone = { ...file.records[0], lesson: "gone/", key: "gone", revision: "gone" };
  const course = { title: "Last year", url: "https://example.org/old/" };
  await importFile(page, JSON.stringify({ ...file, course, records: [...renamed, gone] }));
  await page.getByRole("button", { name: "Import anyway" }).click();
  await page.getByText(/Activities imported: 2\..*Not found in this course: 1\./).waitFor();
  await page.getByText("1 of 4 activities complete. Score: 38%.").waitFor();
  assert.ok(
    JSON.parse(await exportFile(page)).records.some(({ key, state }) => key === "gone" && state === gone.state),
  );

  // Another course's question with the same address and id.
  const stranger = { ...gone, lesson: "sums/", key: "sums" };
  await importFile(page, JSON.stringify({ ...file, course, records: [stranger] }));
  await page.getByRole("button", { name: "Import anyway" }).click();
  await page.getByText(/Activities imported: 0\..*Not found in this course: 1\./).waitFor();
  await page.getByText("1 of 4 activities complete. Score: 38%.").waitFor();
  assert.deepEqual(problems, []);
});

test("a file that can't be imported changes nothing, and the student is told why", async (t) => {
  const { page, problems } = await room.visit(t, "progress/");
  const text = readFileSync(new URL("format-1.json", FIXTURES), "utf8");
  const sound = JSON.parse(text);
  const changed = (changes) => JSON.stringify({ ...sound, ...changes });
  const cases = [
    [text.slice(0, -40), "This file is damaged"],
    [changed({ format: 3 }), "newer version"],
    ["null", "This file is damaged"],
    [changed({ course: { title: "<b>Physics</b>", url: "https://example.org/" } }), "another course, “<b>Physics</b>”"],
    [changed({ records: [{ ...sound.records[0], best: 7 }, null] }), "Damaged records that were skipped: 2."],
  ];
  for (const [content, message] of cases) {
    await importFile(page, content);
    await page.getByText(message).waitFor();
  }
  assert.deepEqual(JSON.parse(await exportFile(page)).records, []);
  assert.deepEqual(problems, []);
});
