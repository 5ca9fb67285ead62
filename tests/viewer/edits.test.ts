/** A student's work on the release that wrote format 1 was recorded with what they saw. Here they come back to it. */
import assert from "node:assert/strict";
import { test } from "node:test";
import { answerMath, readyActivity, waitForScore } from "../support/browser.ts";
import { fixture } from "../work/support.ts";
import { build, eventually, inDatabase, useCourse } from "./course.ts";
import { shownWork } from "./shown.ts";

const { records } = JSON.parse(fixture("course-format-1.json"));
const recorded = JSON.parse(fixture("course-shown.json"));
const NAMES = ["course.yml", "blanks.md", "choices.md", "variables.md", "doenet.md", "homework.md"];
const FILES = Object.fromEntries(NAMES.map((name) => [name, fixture(`course/${name}`)]));
const HOMEWORK = FILES["homework.md"];

const room = useCourse(FILES);

/** A browser whose database is as that release left it. */
async function returningStudent(t) {
  const visit = await room.visit(t, "doenet-assets/course.json", { viewport: { width: 1100, height: 1400 } });
  await visit.page.evaluate(`new Promise((resolve) => {
    const request = indexedDB.open('doenet-work ["/math/calc-1/","",""]', 1);
    request.onupgradeneeded = () => {
      const store = request.result.createObjectStore("records");
      request.result.createObjectStore("unreadable", { autoIncrement: true });
      for (const record of ${JSON.stringify(records)}) store.put(record, [record.lesson, record.key]);
    };
    request.onsuccess = () => resolve(request.result.close());
  })`);
  return visit;
}

async function assertShows(page, url, expected, notices = []) {
  await page.goto(room.site.url + url);
  for (const [index, work] of expected.entries()) {
    const activity = await readyActivity(page, index);
    await eventually(async () => assert.deepEqual(await shownWork(activity), work));
  }
  const told = await page.locator(".activity-notice").evaluateAll((all) => all.map(({ dataset }) => dataset.notice));
  assert.deepEqual(told, notices);
}

async function assertSummary(page, summary = recorded.summary) {
  await page.goto(`${room.site.url}progress/`);
  assert.equal(await page.locator(".progress-summary").innerText(), summary);
}

test("after the upgrade, every kind of question shows the same numbers, text, ticks and scores", async (t) => {
  const { page, problems } = await returningStudent(t);
  await assertSummary(page);
  for (const [url, activities] of Object.entries(recorded.lessons))
    await assertShows(page, url, Object.values(activities));
  // Now from the records of format 2 that this has left.
  const stored = await inDatabase(page, 'db.transaction("records").objectStore("records").getAll()');
  assert.deepEqual(
    stored.map(({ format, responses }) => [format, Array.isArray(responses)]),
    records.map(() => [2, true]),
  );
  await assertShows(page, "doenet/", Object.values(recorded.lessons["doenet/"]));
  assert.deepEqual(problems, []);
});

/** Each changes the lesson's source and what its three activities are expected to show. */
const EDITS = {
  "typos are mended in a question, a hint and an untitled task"(lesson) {
    const mend = (text) => text.replaceAll("teh", "the").replace("secnod", "second");
    lesson.source = mend(lesson.source);
    for (const work of lesson.shows) work.text = mend(work.text);
  },
  "a blank is inserted"(lesson) {
    lesson.source = lesson.source.replace("Differentiate", "Half of ten is [[= 5]].\n\nDifferentiate");
    const [power] = lesson.shows;
    power.text = power.text.replace("Differentiate", "Half of ten is Differentiate");
    power.maths.splice(1, 0, "");
    power.marks.splice(1, 0, "unvalidated");
    power.score = 0.4;
    lesson.notices = ["workMarkedAgain"];
  },
  "a key is corrected"(lesson) {
    lesson.source = lesson.source.replace("142", "144");
    Object.assign(lesson.shows[2], { marks: ["correct", "correct"], score: 1, best: "Best score: 100%" });
    lesson.notices = ["workMarkedAgain"];
  },
  "the lesson is renamed"(lesson) {
    lesson.name = "week-1";
  },
};

function releasedLesson() {
  return { name: "homework", source: HOMEWORK, shows: structuredClone(Object.values(recorded.lessons["homework/"])) };
}

async function deploy({ name, source }) {
  const { "homework.md": _, ...others } = FILES;
  room.site.dir = await build({ ...others, [`${name}.md`]: source });
}

for (const [name, edit] of Object.entries(EDITS)) {
  test(`the work is there when, along with the upgrade, ${name}`, async (t) => {
    const { page, problems } = await returningStudent(t);
    const lesson = releasedLesson();
    edit(lesson);
    await deploy(lesson);
    await assertSummary(page);
    await assertShows(page, `${lesson.name}/`, lesson.shows, lesson.notices);
    assert.deepEqual(problems, []);
  });
}

test("the work is there after each edit in turn, and an alias leads to it", async (t) => {
  const { page, problems } = await returningStudent(t);
  const lesson = releasedLesson();
  await assertShows(page, "homework/", lesson.shows);
  for (const edit of Object.values(EDITS)) {
    lesson.notices = [];
    edit(lesson);
    await deploy(lesson);
    await assertShows(page, `${lesson.name}/`, lesson.shows, lesson.notices);
  }
  await deploy({ name: "unit/first", source: `---\naliases: [week-1]\n---\n${lesson.source}` });
  await page.goto(room.site.url);
  await page.goto(`${room.site.url}week-1/#power`);
  await page.waitForURL(`${room.site.url}unit/first/#power`);
  await assertShows(page, "unit/first/", lesson.shows);
  await page.locator('.sidebar doenet-mark[lesson="unit/first/"]').getByRole("img", { name: "Started, 67%" }).waitFor();
  assert.deepEqual(problems, []);
});

test("a changed blank starts over with a notice, comes back if the edit is undone, and is kept once work goes on", async (t) => {
  const { page } = await returningStudent(t);
  const lesson = releasedLesson();
  await assertShows(page, "homework/", lesson.shows);
  const changed = { ...lesson, source: HOMEWORK.replace("$x^5$: [[= 5x^4]]", "$x^2$: [[= 2x]]") };
  const openChanged = async () => {
    await deploy(changed);
    await page.reload();
    const power = await readyActivity(page, "power");
    await power.getByText("Part of this activity has changed").waitFor();
    assert.deepEqual((await shownWork(power)).maths, ["431", ""]);
    return power;
  };
  await openChanged();
  room.site.dir = room.built;
  await assertShows(page, "homework/", lesson.shows);

  const power = await openChanged();
  await answerMath(power, "2x", 1);
  await waitForScore(power, 0.75);
  const kept = await inDatabase(page, 'db.transaction("unreadable").objectStore("unreadable").getAll()');
  assert.deepEqual(
    kept.map(({ responses }) => responses[1].typed),
    ["4x"],
  );
});

test("state that makes the engine fail is kept, and the activity starts with its responses", async (t) => {
  const { page } = await returningStudent(t);
  await assertShows(page, "doenet/", [recorded.lessons["doenet/"].drag]);
  const store = 'db.transaction("records", "readwrite").objectStore("records")';
  const record = await inDatabase(page, `${store}.get(["doenet/", "drag"])`);
  const state = JSON.parse(record.state);
  const moved = Object.values(state).find((variables) => variables.__def_primitive_ignore_0);
  Object.assign(moved, { __def_primitive_ignore_0: { componentType: "none" } });
  const broken = { ...record, state: JSON.stringify(state) };
  await inDatabase(page, `${store}.put(${JSON.stringify(broken)}, ["doenet/", "drag"])`);

  await page.reload();
  const drag = await readyActivity(page, "drag");
  await drag.getByText("Not all of your saved work").waitFor();
  const { maths, marks, best } = await shownWork(drag);
  assert.deepEqual([maths, marks, best], [["2"], ["correct", "unvalidated"], "Best score: 100%"]);
  assert.equal((await inDatabase(page, `${store}.get(["doenet/", "drag"])`)).state, broken.state);
});
