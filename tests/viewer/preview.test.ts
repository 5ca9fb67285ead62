import assert from "node:assert/strict";
import { test } from "node:test";
import { launchBrowser, openPage, readyActivity } from "../support/browser.ts";
import { readDoenetML } from "../support/engine.ts";
import { makeProject, startPreview } from "../support/project.ts";
import { serveFolder } from "../support/server.ts";
import { eventually, numberOf, problem, RANDOM } from "./course.ts";

test("only a preview has the variant switcher and the DoenetML, and it has no service worker", async (t) => {
  const project = makeProject({ "index.md": problem("random", RANDOM) });
  await project.build();
  const [preview, site, browser] = await Promise.all([
    startPreview(project.dir),
    serveFolder(project.output),
    launchBrowser(),
  ]);
  t.after(() => Promise.all([preview.close(), site.close(), browser.close()]));

  const { page, problems } = await openPage(browser, preview.url, {
    permissions: ["clipboard-read", "clipboard-write"],
  });
  const activity = await readyActivity(page);
  await activity.getByText("DoenetML", { exact: true }).click();
  await activity.getByRole("button", { name: "Copy" }).click();
  await activity.getByRole("button", { name: "Copied" }).waitFor();
  const doenetML = await page.evaluate("navigator.clipboard.readText()");
  assert.equal(doenetML, await activity.locator(".activity-preview pre").textContent());

  await activity.getByRole("spinbutton", { name: /^Variant/ }).fill("3");
  await page.keyboard.press("Enter");
  const [expected] = (await readDoenetML(doenetML, 3)).text.match(/\d{3}/);
  await eventually(async () => assert.equal(await numberOf(activity), expected));
  assert.deepEqual(await page.evaluate("navigator.serviceWorker.getRegistrations()"), []);
  assert.deepEqual(problems, []);

  await page.goto(site.url);
  await readyActivity(page);
  assert.equal(await page.locator(".activity-preview").count(), 0);
});
