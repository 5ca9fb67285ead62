import assert from "node:assert/strict";
import { test } from "node:test";
import { answerMath, launchBrowser, openPage, readyActivity, waitForScore } from "../support/browser.ts";
import { temporaryFolder, writeFiles } from "../support/project.ts";
import { serveFolder } from "../support/server.ts";
import { build, eventually, problem, SUMS } from "./course.ts";

test("a framing site learns the page's height, and its score only if the course names that site", async (t) => {
  const pages = temporaryFolder();
  const [named, stranger, browser] = await Promise.all([serveFolder(pages), serveFolder(pages), launchBrowser()]);
  t.after(() => Promise.all([named.close(), stranger.close(), browser.close()]));
  const lesson = `${problem("sums", `${SUMS}\n\n::: hint\nCount.\n\nThen count again.\n:::`)}${problem("one", "One: [[= 1]]")}`;
  const site = await serveFolder(await build({ "course.yml": `embedOrigins: ["${named.origin}"]`, "sums.md": lesson }));
  t.after(() => site.close());
  writeFiles(pages, {
    "index.html": `<iframe src="${site.url}sums/" width="700" height="150"></iframe><script>
      const heard = [];
      addEventListener("message", ({ data }) => {
        heard.push(data);
        if (data.subject === "lti.frameResize") document.querySelector("iframe").height = data.height;
      });
    </script>`,
  });

  for (const [parent, scores] of [
    [named, [0.25]],
    [stranger, []],
  ]) {
    const { page, problems, close } = await openPage(browser, parent.url);
    const [, frame] = page.frames();
    const sums = await readyActivity(frame);
    await page.evaluate('frames[0].postMessage(null, "*")');
    const height = () => page.locator("iframe").getAttribute("height").then(Number);
    const folded = await height();
    await answerMath(sums, "2");
    await waitForScore(sums, 0.5);
    await sums.locator(".hint-title").click();

    await eventually(async () => {
      assert.ok((await height()) > folded + 40);
      assert.equal(await frame.evaluate("document.documentElement.scrollHeight"), await height());
      const reports = await page.evaluate('heard.filter(({ subject }) => subject !== "lti.frameResize")');
      assert.deepEqual(
        reports.map(({ subject, activity_id, score }) => [subject, activity_id, score]),
        scores.map((score) => ["SPLICE.reportScoreAndState", "sums/", score]),
      );
    });
    assert.deepEqual(problems, []);
    await close();
  }
});
