import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { packagePath } from "../../src/package-files.ts";
import { answerMath, readyActivity, typeMath, waitForScore } from "../support/browser.ts";
import { eventually, GAP, inDatabase, problem, SUMS, showsResponses, useCourse } from "./course.ts";

/** Takes hours, once the number in the box is large. */
const HANGING = `\`\`\`doenet {#hanging}
<mathInput name="n" prefill="1"><shortDescription>Steps</shortDescription></mathInput>
<function name="f" variables="x">sin(x)</function>
<functionIterates name="steps" function="$f" initialValue="1" numIterates="$n" forceNumeric />
<p>Result: $steps.finalIterate</p>
\`\`\`\n\n`;

const room = useCourse({
  "sums.md": `Readable prose.\n\n${problem("sums", SUMS)}`,
  "choice.md": problem("choice", "Is it?\n\n- [x] Yes\n- [ ] No"),
  "long.md": Array.from({ length: 8 }, (_, index) => problem(`q${index}`, SUMS)).join(GAP),
  "hang.md": problem("typing", SUMS) + HANGING + problem("idle", SUMS),
});

test("with storage blocked, activities work, say so, and keep their work while parked", async (t) => {
  const { page, problems } = await room.visit(t);
  await page.addInitScript('IDBFactory.prototype.open = () => { throw new DOMException("No", "SecurityError"); }');
  await page.goto(`${room.site.url}long/`);
  const first = await readyActivity(page);
  await first.getByText("does not let the course save your work").waitFor();
  await answerMath(first, "2");
  await waitForScore(first, 0.5);
  await page.locator("h1").click();

  for (let index = 1; index < 8; index++) await readyActivity(page, index);
  assert.equal(await first.getAttribute("data-state"), "static");
  await showsResponses(await readyActivity(page), ["2", ""]);
  assert.deepEqual(problems, []);
});

test("with storage full, the student is told, and the work is saved once there is room", async (t) => {
  const { page, problems } = await room.visit(t, "sums/");
  const sums = await readyActivity(page);
  await page.evaluate(`window.put = IDBObjectStore.prototype.put;
    IDBObjectStore.prototype.put = () => { throw new DOMException("Full", "QuotaExceededError"); }; 0`);
  await answerMath(sums, "2");
  await waitForScore(sums, 0.5);
  await sums.getByText("storage is full").waitFor();

  await page.evaluate("IDBObjectStore.prototype.put = window.put; 0");
  await answerMath(sums, "4", 1);
  await waitForScore(sums, 1);
  assert.equal(await sums.locator(".activity-notice").count(), 0);
  await page.reload();
  await showsResponses(sums, ["2", "4"]);
  assert.deepEqual(problems, []);
});

test("a record that can't be read is kept, and its activity starts fresh and says so", async (t) => {
  const { page, problems } = await room.visit(t, "sums/");
  const sums = await readyActivity(page);
  const [sound] = await inDatabase(page, 'db.transaction("records").objectStore("records").getAll()');
  const damaged = [
    { ...sound, state: '{"cut off' },
    { format: 3, from: "the future" },
  ];
  for (const record of damaged) {
    const store = 'db.transaction("records", "readwrite").objectStore("records")';
    await inDatabase(page, `${store}.put(${JSON.stringify(record)}, ["sums/", "sums"])`);
    await page.reload();
    await showsResponses(sums, ["", ""]);
    await sums.getByText("could not be read").waitFor();
  }
  await answerMath(sums, "2");
  await waitForScore(sums, 0.5);
  assert.deepEqual(await inDatabase(page, 'db.transaction("unreadable").objectStore("unreadable").getAll()'), damaged);
  assert.deepEqual(problems, []);
});

test("whichever download fails, the question stays readable, and trying again works", async (t) => {
  const { page } = await room.visit(t, undefined, { serviceWorkers: "block" });
  const activity = page.locator("#choice");
  const { choices } = JSON.parse(readFileSync(packagePath("dist/assets/viewer.json"), "utf8"));
  const failures = [
    (url) => url.includes("/viewer/worker-"),
    (url) => url.endsWith(".wasm"),
    (url) => /viewer-\w+\.css/.test(url),
    (url) => /viewer-\w+\.js/.test(url),
    (url) => url.includes(choices),
  ];
  for (const fails of failures) {
    room.site.intercept = (request, response) => fails(request.url) && Boolean(response.destroy());
    await page.goto(`${room.site.url}choice/`);
    await activity.getByText("could not be downloaded").waitFor();
    assert.equal(await activity.getAttribute("data-state"), "failed");
    assert.equal(await activity.locator(".activity-static").getByText("Is it?").isVisible(), true);
  }
  room.site.intercept = undefined;
  await activity.getByRole("button", { name: "Try again" }).click();
  await page.locator('#choice[data-state="ready"]').waitFor();
});

test("an activity that hangs is given up, and the others go on with their work", async (t) => {
  const { page, problems } = await room.visit(t, undefined, { viewport: { width: 1280, height: 1200 } });
  await page.clock.install();
  await page.goto(`${room.site.url}hang/`);
  const [typing, hanging, idle] = [
    await readyActivity(page, 0),
    await readyActivity(page, 1),
    await readyActivity(page, 2),
  ];
  for (const activity of [typing, idle]) {
    await answerMath(activity, "2");
    await waitForScore(activity, 0.5);
  }

  await answerMath(hanging, "1000000000");
  await answerMath(typing, "4", 1);
  await hanging.getByText("taking a long time").waitFor();
  await waitForScore(typing, 1);
  await showsResponses(typing, ["2", "4"]);

  await page.clock.runFor(45_000);
  await hanging.getByText("stopped responding").waitFor();
  assert.equal(await hanging.getAttribute("data-state"), "failed");
  await showsResponses(idle, ["2", ""]);
  await typeMath(idle, "4\n", 1);
  await waitForScore(idle, 1);
  await eventually(async () => assert.equal(page.workers().length, 1));

  await hanging.getByRole("button", { name: "Start over" }).click();
  await showsResponses(hanging, ["1"]);
  assert.deepEqual(problems, []);
});

test("activities work on a plain http server, which has no crypto.subtle and may not know WebAssembly", async (t) => {
  const { page, problems } = await room.visit(t);
  // Not loopback by its name, so the browser doesn't trust it. The test's own server answers for it.
  await page.route("http://department.test/**", async (route) => {
    const response = await fetch(route.request().url().replace("http://department.test", room.site.origin));
    const contentType = response.headers.get("content-type")?.replace("application/wasm", "text/plain");
    await route.fulfill({ status: response.status, contentType, body: Buffer.from(await response.arrayBuffer()) });
  });
  await page.goto(`${room.site.url.replace(room.site.origin, "http://department.test")}sums/`);
  assert.equal(await page.evaluate("typeof crypto.subtle"), "undefined");
  const sums = await readyActivity(page);
  await answerMath(sums, "2");
  await waitForScore(sums, 0.5);
  await page.reload();
  await showsResponses(sums, ["2", ""]);
  assert.deepEqual(
    problems.filter((problem) => !problem.startsWith("other host: http://department.test/")),
    [],
  );
});

test("opened as a file, the prose reads and an activity says that it needs a server", async (t) => {
  const { page, problems } = await room.visit(t);
  await page.goto(pathToFileURL(`${room.built}/sums/index.html`).href);
  assert.equal(await page.getByText("Readable prose.").isVisible(), true);
  assert.match(await page.locator("#sums").innerText(), /One and one make[\s\S]*needs a web server/);
  assert.deepEqual(problems, []);
});
