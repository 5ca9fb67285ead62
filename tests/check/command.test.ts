import assert from "node:assert/strict";
import { EventEmitter, once } from "node:events";
import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { cacheFolder } from "../../src/cache-folder.ts";
import { startBackgroundCheck } from "../../src/check/background.ts";
import { renderSingleLesson } from "../../src/course/single.ts";
import { makeProject, runCommand, temporaryFolder } from "../support/project.ts";
import { problem } from "../support/questions.ts";

async function check(project, ...flags) {
  const { status, stdout, stderr } = await runCommand(["check", "--format", "json", ...flags], { cwd: project.dir });
  const { diagnostics, activities } = JSON.parse(stdout);
  const ran = Number(/Checking activities 0\/(\d+)/.exec(stderr)?.[1] ?? 0);
  return { status, activities, ran, found: diagnostics.map(({ file, line, code }) => `${file}:${line} ${code}`) };
}

const SOUND = problem("[[= 2a]]", { variables: "a = 1..2" });
const UNDEFINED = problem("[[= 1/a]]", { variables: "a = 0..1" });
const LOGIC = '<answer><mathInput name="r"><label>r</label></mathInput><award><when>$r > 3</when></award></answer>';

test("a sound course reports nothing, and says which activities are unverified", async () => {
  const project = makeProject({
    "a.md": `${SOUND}\nMore than 3: ${LOGIC}`,
    "draft.md": `---\ndraft: true\n---\n${UNDEFINED}`,
  });
  const activities = { total: 2, verified: 1, unverified: 1, failed: 0 };
  assert.deepEqual(await check(project, "--strict"), { status: 0, activities, ran: 2, found: [] });
  const { stdout } = await runCommand(["check"], { cwd: project.dir });
  assert.match(stdout, /content\/a\.md:8\n2 activities: 1 verified, 1 unverified, 0 failed\./);
});

test("only changed activities run again, findings follow their lines, and a damaged cache is passed over", async () => {
  const project = makeProject({
    "a.md": UNDEFINED,
    "b.md": `---\nrelease: 2999-01-01\n---\n${SOUND}`,
    "c.md": "[[= 2 +]]",
  });
  const activities = { total: 3, verified: 1, unverified: 0, failed: 2 };
  const found = (line) => [`content/a.md:${line} key-undefined`, "content/c.md:1 invalid-blank"];
  assert.deepEqual(await check(project), { status: 1, activities, ran: 2, found: found(5) });

  project.write({ "a.md": `Moved down.\n\n${UNDEFINED}`, "b.md": SOUND.replace("2a", "3a") });
  assert.deepEqual(await check(project), { status: 1, activities, ran: 1, found: found(7) });

  const cache = cacheFolder(project.content, "check");
  for (const name of readdirSync(cache)) writeFileSync(join(cache, name), 'x\n{"findings":[],"derived":true}');
  assert.deepEqual(await check(project), { status: 1, activities, ran: 2, found: found(7) });
});

const HEAVY = '```doenet\n<repeatForSequence length="90000"><p>x</p></repeatForSequence>\n```';

test("an activity that passes the limit on memory is reported, and the run goes on", async () => {
  const project = makeProject({ "a.md": `Text.\n\n${HEAVY}\n\n${SOUND}` });
  const { found, activities } = await check(project, "--memory-limit", "150", "--time-limit", "600");
  assert.deepEqual(found, ["content/a.md:4 activity-too-heavy"]);
  assert.deepEqual(activities, { total: 2, verified: 1, unverified: 0, failed: 1 });
});

test("an activity that passes the limit on time is reported", async () => {
  const { stderr, status } = await runCommand(["check", "--time-limit", "1"], {
    cwd: makeProject({ "a.md": HEAVY }).dir,
  });
  assert.match(stderr, /a\.md:2[\s\S]*needs more than 1 s/);
  assert.equal(status, 1);
});

test("a folder of .doenet files is checked file by file, and a crash of the engine ends only its own", async () => {
  const project = makeProject({
    "unit (1)/good one.doenet": "<answer><label>a</label>1</answer>",
    "README.md": "About these files.",
    "later.doenet": '<p>a</p>\n<cascade boxAll="true"/>',
    "crash.doenet": '<function name="f">x</function><math>$$f(<number>2</number>)</math>',
  });
  const { found, activities } = await check(project);
  assert.deepEqual(found, ["content/crash.doenet:1 doenet-error", "content/later.doenet:2 invalid-doenetml"]);
  assert.deepEqual(activities, { total: 3, verified: 1, unverified: 0, failed: 2 });
});

test("the background check tells of findings, at the lines where the activity now stands", async () => {
  const activityOf = (markdown) => renderSingleLesson(markdown).activities[0];
  const [sound, faulty] = [activityOf(SOUND), activityOf(UNDEFINED)];
  // Its thread does not keep a process alive.
  const keepAlive = setInterval(() => {}, 1000);
  const events = new EventEmitter();
  const checker = startBackgroundCheck({ courseDir: temporaryFolder(), onFindings: () => events.emit("findings") });
  checker.update([sound, faulty]);
  assert.deepEqual(checker.findingsOf(faulty), []);
  await once(events, "findings");
  clearInterval(keepAlive);
  checker.close();
  assert.deepEqual(checker.findingsOf(sound), []);
  assert.deepEqual(
    checker.findingsOf(activityOf(`\n\n${UNDEFINED}`)).map(({ code, line }) => [code, line]),
    [["key-undefined", 7]],
  );
});
