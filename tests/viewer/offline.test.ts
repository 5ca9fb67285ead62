import assert from "node:assert/strict";
import { readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { offlineFiles } from "../../src/site/offline.ts";
import { answerMath, readyActivity, waitForScore } from "../support/browser.ts";
import { listFiles } from "../support/project.ts";
import { build, eventually, problem, SUMS, showsResponses, useCourse } from "./course.ts";

const course = (edition) => ({
  "index.md": `Home, ${edition} edition.`,
  "微分 (1).md": `Lesson, ${edition} edition.\n\n${problem("sums", SUMS)}`,
  "still.md": "The same in every edition.",
});
const room = useCourse(course("first"));

/** The server hangs up on everyone, the service worker too. */
function disconnect(fails = (_url) => true) {
  room.site.intercept = (request, response) => fails(request.url) && Boolean(response.destroy());
}

async function saveCourse(page) {
  await page.getByRole("button", { name: "Save this course for offline use" }).click();
  await page.getByText("This course works offline.").waitFor();
}

/** A second edition, whose script for activities has another hashed name too. */
async function buildSecondEdition() {
  const dir = await build(course("second"));
  const script = listFiles(dir).find((path) => /client\/activities-\w+\.js$/.test(path));
  const renamed = script.replace(/-\w+\.js$/, "-SECOND.js");
  renameSync(join(dir, script), join(dir, renamed));
  for (const path of listFiles(dir).filter((path) => path.endsWith(".html"))) {
    writeFileSync(join(dir, path), readFileSync(join(dir, path), "utf8").replace(script, renamed));
  }
  const files = listFiles(dir).map((path) => ({ path, revision: readFileSync(join(dir, path), "base64") }));
  for (const [path, text] of offlineFiles(files)) writeFileSync(join(dir, path), text);
  return dir;
}

const lessonLink = (page) => page.locator(".sidebar").getByRole("link", { name: "微分" });

test("a saved course runs offline, pages that were never opened too, and keeps the work", async (t) => {
  const { page, problems } = await room.visit(t, "");
  await saveCourse(page);
  disconnect();

  await lessonLink(page).click();
  const sums = await readyActivity(page);
  await answerMath(sums, "2");
  await waitForScore(sums, 0.5);
  await page.reload();
  await showsResponses(sums, ["2", ""]);
  for (const path of ["still", "still/index.html?from=mail"]) {
    await page.goto(room.site.url + path);
    await page.getByText("The same in every edition.").waitFor();
  }
  await page.goto(`${room.site.url}progress/`);
  await page.getByText("Score: 50%").waitFor();
  assert.deepEqual(problems, []);

  await page.getByRole("button", { name: "Remove the offline copy" }).click();
  await page.getByRole("button", { name: "Save this course" }).waitFor();
  await assert.rejects(page.reload());
});

test("a new deployment shows at the next visit, and replaces the offline copy only as a whole", async (t) => {
  const { page } = await room.visit(t, "");
  const [second] = await Promise.all([buildSecondEdition(), saveCourse(page)]);
  const update = `navigator.serviceWorker.getRegistration().then(async (registration) => {
    await registration.update();
    while (registration.installing || registration.waiting || registration.active.state !== "activated") {
      await new Promise((resolve) => setTimeout(resolve, 20));
    }
  })`;
  async function readOffline(edition) {
    disconnect();
    await page.goto(room.site.url);
    await page.getByText(`Home, ${edition} edition.`).waitFor();
    await lessonLink(page).click();
    await page.getByText(`Lesson, ${edition} edition.`).waitFor();
    await readyActivity(page);
  }

  room.site.dir = second;
  disconnect((url) => url.includes("-SECOND.js"));
  await page.reload();
  await page.getByText("Home, second edition.").waitFor();
  await page.evaluate(update);
  await readOffline("first");

  room.site.intercept = undefined;
  room.site.requests.length = 0;
  await page.evaluate(update);
  assert.ok(!room.site.requests.some((path) => path.includes("/viewer/")), "the viewer is not fetched again");
  await readOffline("second");
  await eventually(async () => assert.equal((await page.evaluate("caches.keys()")).length, 2));
});

test("a save that is cut off says so, and doesn't pass for a copy", async (t) => {
  const { page } = await room.visit(t, "");
  disconnect((url) => url.endsWith(".wasm"));
  await page.getByRole("button", { name: "Save this course" }).click();
  await page.getByText("The course could not be saved.").waitFor();
  room.site.intercept = undefined;
  await page.reload();
  await saveCourse(page);
});

test("the offline list leaves out what hosts refuse to serve, and doesn't depend on the order of files", () => {
  const files = ["a b/index.html", ".nojekyll", "CNAME", "404.html", "index.html"].map((path) => ({ path }));
  const written = offlineFiles(files);
  const listed = JSON.parse(written.get("doenet-assets/offline.json")).files.map(([url]) => url);
  assert.deepEqual(listed, ["", "a%20b/"]);
  assert.deepEqual(offlineFiles(files.toReversed()), written);
});
