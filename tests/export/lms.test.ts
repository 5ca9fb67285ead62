import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, before, describe, test } from "node:test";
import { packagePath } from "../../src/package-files.ts";
import { answerMath, launchBrowser, openPage, readyActivity, waitForScore } from "../support/browser.ts";
import { makeProject, temporaryFolder, writeFiles } from "../support/project.ts";
import { serveFolder } from "../support/server.ts";
import { openTask, solve } from "./student.ts";
import { COURSE, cmiFor, exported, gradeIn, unzipped } from "./support.ts";

const project = makeProject(COURSE);
const browser = await launchBrowser();
after(() => browser.close());

/** An LMS's player page. Its API posts each commit to the server. */
const PLAYER = `<!doctype html><title>LMS</title><script src="api.js"></script>
<iframe name="sco" width="1200" height="650"></iframe>
<script>
function launch(version, cmi, href) {
  const [name, Api] = version === "1.2" ? ["API", Scorm12API] : ["API_1484_11", Scorm2004API];
  if (cmi) (window[name] = new Api({ lmsCommitUrl: "commit", logLevel: 5 })).loadFromJSON(cmi);
  document.querySelector("iframe").src = href;
}
</script>`;

/** Unzips a package under a server that, like an LMS, gives no folder's index. */
async function startLms(version) {
  const files = unzipped(await exported(project, `scorm${version.replace(".", "")}`, "course.zip"));
  const dir = temporaryFolder();
  writeFiles(dir, {
    "player.html": PLAYER,
    "api.js": readFileSync(packagePath(`node_modules/scorm-again/dist/scorm${version.replace(".", "")}.js`)),
  });
  writeFiles(`${dir}/package`, files);
  const href = `package/${/<resource [^>]*href="(.*?)"/.exec(`${files["imsmanifest.xml"]}`)[1]}`;
  const site = await serveFolder(dir);
  const lms = {
    site,
    down: false,
    /** The last commit that reached the server. */
    committed: undefined,
    async launch({ page }, record) {
      await page.goto(`${site.url}player.html`);
      await page.evaluate((args) => launch(...args), [version, record && cmiFor(version, record), href]);
      const sco = page.frameLocator("[name=sco]");
      return { notice: sco.getByRole("alert").first(), course: sco.frameLocator("iframe") };
    },
    /** What the API in the page holds now. */
    async held({ page }) {
      return gradeIn(
        version,
        JSON.parse(await page.evaluate(() => JSON.stringify((window.API ?? window.API_1484_11).cmi))),
      );
    },
  };
  site.intercept = (request, response) => {
    if (request.url.endsWith("/")) return Boolean(response.writeHead(404).end());
    if (!request.url.includes("/commit")) return false;
    request.toArray().then((pieces) => {
      if (!lms.down) lms.committed = gradeIn(version, JSON.parse(pieces.join("")).cmi);
      response
        .writeHead(lms.down ? 503 : 200)
        .end(JSON.stringify({ result: !lms.down, errorCode: lms.down ? 101 : 0 }));
    });
    return true;
  };
  return lms;
}

for (const version of ["1.2", "2004"]) {
  describe(`a SCORM ${version} package`, () => {
    let lms: Awaited<ReturnType<typeof startLms>>;
    before(async () => {
      lms = await startLms(version);
    });
    after(() => lms.site.close());

    test("reports the weighted score, and resumes with it and the same variants in an empty browser", async () => {
      const first = await openPage(browser);
      const { course, notice } = await lms.launch(first, { learner: "ana" });
      const product = await openTask(course, "Products", "double");
      assert.equal((await lms.held(first)).score, "");
      const sum = await openTask(course, "Sums", "add");
      await sum.activity.getByRole("button", { name: "New variant" }).click();
      await sum.activity
        .locator(".activity-live .para")
        .first()
        .filter({ hasNotText: `${sum.numbers[0]} to ${sum.numbers[1]}` })
        .waitFor();
      const other = await openTask(course, "Sums", "add");
      assert.notDeepEqual(other.numbers, sum.numbers);
      await solve(other);
      const { score, status } = await lms.held(first);
      assert.deepEqual([score, status, lms.committed.score], ["75", "incomplete", "75"]);
      assert.equal(await notice.textContent(), "");

      await first.page.locator("[name=sco]").evaluate((frame) => frame.setAttribute("src", "about:blank"));
      await first.page.waitForFunction(() => (window.API ?? window.API_1484_11).isTerminated());
      const record = await lms.held(first);
      assert.equal(record.exit, "suspend");
      assert.deepEqual(first.problems, []);
      await first.close();

      const second = await openPage(browser);
      const resumed = (await lms.launch(second, { learner: "ana", ...record })).course;
      const again = await readyActivity(resumed, "add");
      assert.match(await again.innerText(), new RegExp(`${other.numbers.join(" to ")}.*100`, "s"));
      await answerMath(again, "1");
      await again.locator(".check-work-incorrect").waitFor();
      assert.equal((await lms.held(second)).score, "75");

      await again.getByRole("link", { name: "Theorem" }).click();
      await resumed.locator("#thm-order:target").waitFor();
      const same = await openTask(resumed, "Products", "double");
      assert.deepEqual(same.numbers, product.numbers);
      await solve(same);
      assert.deepEqual([lms.committed.score, lms.committed.status], ["100", "completed"]);
      assert.deepEqual(second.problems, []);
      await second.close();
    });

    test("tells of a failing commit, sends the score later, and shows it to no other student", async () => {
      const visit = await openPage(browser);
      const { course, notice } = await lms.launch(visit, { learner: "ana" });
      const task = await openTask(course, "Products", "double");
      lms.down = true;
      await solve(task);
      await notice.getByText("may not have reached the gradebook").waitFor();
      assert.equal(lms.committed.score, "");

      const bo = await lms.launch(visit, { learner: "bo" });
      await bo.notice.getByText("can’t be reached").waitFor();
      lms.down = false;
      await bo.notice.getByRole("button", { name: "Send again" }).click();
      await bo.notice.getByRole("button").waitFor({ state: "detached" });
      const { activity } = await openTask(bo.course, "Products", "double");
      assert.equal(await activity.locator(".mq-root-block").innerText(), "");
      assert.deepEqual([await activity.getAttribute("data-score"), (await lms.held(visit)).score], ["0", ""]);

      const back = await lms.launch(visit, { learner: "ana" });
      await back.course.getByRole("heading", { name: "Welcome" }).waitFor();
      assert.equal(lms.committed.score, "25");
      await waitForScore((await openTask(back.course, "Products", "double")).activity, 1);
      await visit.close();
    });

    test("says when there is no API, also in a lesson opened by itself, and keeps that work to its tab", async () => {
      const visit = await openPage(browser);
      await (await lms.launch(visit)).notice.getByText("will not be recorded").waitFor();
      if (version === "2004") return visit.close();

      const alone = async (page) => {
        await page.goto(`${lms.site.url}package/basics/乘法/index.html#double`, { waitUntil: "commit" });
        await page.getByRole("alert").getByText("will not be recorded").waitFor();
        await page.frameLocator("iframe").locator("#double:target").waitFor();
        return openTask(page.frameLocator("iframe"), "Products", "double");
      };
      await solve(await alone(visit.page));
      const { activity } = await alone(await visit.context.newPage());
      assert.equal(await activity.getAttribute("data-score"), "0");
      await visit.close();
    });
  });
}
