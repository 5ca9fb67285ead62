/** Times a saved edit, from the write to the first frame that shows it at the old scroll position. */
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { launchBrowser, openPage } from "../../tests/support/browser.ts";
import { linkPackage, makeProject, startPreview } from "../../tests/support/project.ts";
import { lessonPath, syntheticCourse } from "./course.ts";

const SCROLL = 900;
/** An author's pause between two saves. The search index and the check work in it. */
const PAUSE = 3000;

/** Runs in each page that the browser loads. */
const WATCH_FRAMES = `(function frame() {
  const edit = document.getElementById("edited")?.textContent;
  if (edit && edit !== window.seen && scrollY === ${SCROLL}) {
    window.seen = edit;
    setTimeout(() => console.log("shown", edit, Date.now()));
  }
  requestAnimationFrame(frame);
})()`;

/** `packageDir` is the checkout of this package that runs the preview. */
export async function measureEdits(lessons: number, edits: number, packageDir: string): Promise<number[]> {
  const files = syntheticCourse(lessons);
  const project = makeProject(files);
  linkPackage(project.dir, packageDir);
  const preview = await startPreview(project.dir, [join(packageDir, "node_modules/@11ty/eleventy/cmd.cjs"), "--serve"]);
  const browser = await launchBrowser();
  try {
    const { page } = await openPage(browser);
    await page.addInitScript(WATCH_FRAMES);
    await page.goto(`${preview.url}unit-1/lesson-10/`);
    await page.evaluate(`scrollTo({ top: ${SCROLL}, behavior: "instant" })`);
    const times: number[] = [];
    for (let edit = 1; edit <= edits; edit++) {
      await sleep(PAUSE);
      const shown = page.waitForEvent("console", (message) => message.text().startsWith(`shown ${edit} `));
      const saved = Date.now();
      const text = `${files[lessonPath(10)]}`.replace(
        "## Step 3",
        `Edit <b id="edited">${edit}</b> $t^${edit}$.\n\n$&`,
      );
      project.write({ [lessonPath(10)]: text });
      times.push(Number((await shown).text().split(" ")[2]) - saved);
    }
    return times;
  } finally {
    await Promise.all([browser.close(), preview.close()]);
  }
}
