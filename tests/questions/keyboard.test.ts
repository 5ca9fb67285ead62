import assert from "node:assert/strict";
import { test } from "node:test";
import { launchBrowser, openPage, readyActivity, waitForScore } from "../support/browser.ts";
import { buildProject } from "../support/project.ts";
import { problem } from "../support/questions.ts";
import { serveFolder } from "../support/server.ts";

/** Each question, the accessible name of its first input, and the keys to press once Tab has reached that. */
const QUESTIONS = {
  maths: ["```let\na = 3..3\n```\nDouble ${{a}}x$: [[= 2a x]]", /Double ax/, "6 x Enter"],
  number: ["Pi is about [[= 3.14 +- 0.01]].", /Pi is about/, "3 . 1 4 2 Enter"],
  text: ['The capital is [[= "Rome"]].', /The capital is/, "r o m e Enter"],
  "drop-down": ["The graph is [[? rising | =falling | flat]].", /The graph is/, "ArrowDown ArrowDown Enter Tab Enter"],
  radio: ["Which is prime?\n\n- [ ] four\n- [x] five\n  > Well done.", /four/, "ArrowDown Tab Enter"],
  boxes: ["Which are even?\n\n- [x] two\n- [ ] three\n- [x] four", /two/, "Space Tab Tab Space Tab Enter"],
};

test("every kind of question can be answered with the keyboard alone", async (t) => {
  const lesson = Object.entries(QUESTIONS).map(([id, [body]]) => problem(body, { options: `{#${id}}` }));
  const site = await buildProject({ "index.md": lesson.join("\n") });
  assert.deepEqual(site.diagnostics, []);
  const server = await serveFolder(site.output);
  const browser = await launchBrowser();
  t.after(() => Promise.all([browser.close(), server.close()]));
  const { page, problems } = await openPage(browser, server.url);

  for (const [id, [, name, keys]] of Object.entries(QUESTIONS)) {
    const activity = await readyActivity(page, id);
    const input = activity.locator(":is(input, textarea):focus");
    for (let presses = 0; (await input.count()) === 0; presses++) {
      assert.ok(presses < 40, `Tab never reaches ${id}`);
      await page.keyboard.press("Tab");
    }
    assert.match(await input.ariaSnapshot(), name);
    for (const key of keys.split(" ")) await page.keyboard.press(key, { delay: 60 });
    await waitForScore(activity, 1);
  }
  await page.locator("#radio").getByText("Well done.").waitFor();
  assert.deepEqual(problems, []);
});
