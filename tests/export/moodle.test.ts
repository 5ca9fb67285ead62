/** A package on a model of Moodle, while things go wrong. */
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, describe, test } from "node:test";
import { launchBrowser, openPage, waitForScore } from "../support/browser.ts";
import { makeProject } from "../support/project.ts";
import { startMoodle } from "./moodle/server.ts";
import { openTask, solve } from "./student.ts";
import { COURSE, exported, unzipped } from "./support.ts";

const browser = await launchBrowser();
after(() => browser.close());

const packageOf = async (version, files, ...flags) =>
  unzipped(await exported(makeProject(files), `scorm${version.replace(".", "")}`, "course.zip", ...flags));

/** Taken from a browser and a gradebook after a real package of that version had run. Never regenerate it. */
const EARLIER = JSON.parse(readFileSync(new URL("../fixtures/scorm/version-0.1.0.json", import.meta.url)));

/** Worth 75 and 25. */
const [SUM, PRODUCT] = [
  { lesson: "basics/sums/", key: "add" },
  { lesson: "basics/乘法/", key: "double" },
];

/** Reports full credit as a lesson does, without the seconds that starting an activity takes. */
const earn = ({ sco }, activity) =>
  sco.evaluate((result) => doenetHost.report({ ...result, graded: true, variant: 2, score: 1, best: 1 }), activity);
const recall = ({ sco }, { lesson, key }) => sco.evaluate((args) => doenetHost.recall(...args), [lesson, key]);
const warned = ({ notice }) => notice.getByText(/latest score .* reached the gradebook/).waitFor();
const calm = ({ notice }) => notice.getByRole("button").waitFor({ state: "detached" });
const typedIn = ({ activity }) => activity.locator(".mq-root-block").innerText();

/** Waits until the package has had the answer to every request that it has made so far. */
const settle = ({ sco }) =>
  sco.evaluate(async () => {
    for (const _ of [1, 2, 3]) await fetch("imsmanifest.xml", { cache: "no-store" }).catch(() => {});
  });

async function retry(window) {
  await window.notice.getByRole("button", { name: "Send again" }).click();
  await settle(window);
}

/** A browser without a screen never hides a tab by itself. */
async function setHidden({ page, sco }, hidden) {
  for (const frame of [page.mainFrame(), sco]) {
    await frame.evaluate((value) => {
      Object.defineProperty(document, "hidden", { value, configurable: true });
      Object.defineProperty(document, "visibilityState", { value: value ? "hidden" : "visible", configurable: true });
      document.dispatchEvent(new Event("visibilitychange", { bubbles: true }));
    }, hidden);
  }
}

/** Takes the package out of its frame, so that what it sends on leaving has arrived when this returns. */
async function leave({ page }) {
  await page.locator("[name=sco]").evaluate(async (frame) => {
    await new Promise((onload) => Object.assign(frame, { onload, src: "about:blank" }));
    for (const _ of [1, 2, 3]) await fetch("/login");
  });
}

// Made before any test is declared, or the first suite could end, and close the browser, before the second exists.
const packages = { "1.2": await packageOf("1.2", COURSE), "2004": await packageOf("2004", COURSE) };

for (const version of ["1.2", "2004"]) {
  const files = packages[version];

  /** A Moodle with the package as activity 1, and a computer. */
  async function setUp(t, folder = undefined) {
    const moodle = await startMoodle(version);
    moodle.upload(1, files, folder);
    const visit = await openPage(browser);
    t.after(() => Promise.all([visit.close(), moodle.close()]));
    return { moodle, ...visit };
  }

  describe(`SCORM ${version} in Moodle`, () => {
    for (const fault of ["503", "503 on commits", "unreachable"]) {
      test(`${fault}: the notice stays until a retry has really sent the score and the status`, async (t) => {
        const { moodle, page } = await setUp(t);
        const window = await moodle.launch(page, "ana");
        moodle.fault = fault;
        await earn(window, SUM);
        await earn(window, PRODUCT);
        await warned(window);
        await retry(window);
        await warned(window);
        assert.equal(moodle.grade("ana"), undefined);

        moodle.fault = undefined;
        await retry(window);
        await calm(window);
        assert.deepEqual([moodle.grade("ana"), moodle.status("ana")], [100, "completed"]);
        assert.match(moodle.tracks("ana")["cmi.suspend_data"], /^d1\.CcQ\.\.(?:[\w-]{6}4QAC){2}$/);
      });
    }

    test("offline: the student is told, and the score goes by itself when the connection returns", async (t) => {
      const { moodle, page, context } = await setUp(t);
      const window = await moodle.launch(page, "ana");
      await context.setOffline(true);
      await earn(window, SUM);
      await warned(window);
      await context.setOffline(false);
      await calm(window);
      assert.equal(moodle.grade("ana"), 75);
    });

    test("an expired login: the notice outlasts a hidden tab and a new login, and the next launch sends", async (t) => {
      const { moodle, page, context } = await setUp(t);
      const window = await moodle.launch(page, "ana");
      moodle.expireLogins();
      await earn(window, SUM);
      await warned(window);
      await setHidden(window, true);
      await settle(window);
      await warned(window);

      await moodle.launch(await context.newPage(), "bo");
      await retry(window);
      await warned(window);
      assert.deepEqual([moodle.grade("ana"), moodle.grade("bo")], [undefined, undefined]);
      await moodle.launch(await context.newPage(), "ana");
      assert.deepEqual([moodle.grade("ana"), moodle.grade("bo")], [75, undefined]);
    });

    test("a commit that is lost with no sign at all is sent by the next launch", async (t) => {
      const { moodle, page, context } = await setUp(t);
      const window = await moodle.launch(page, "ana");
      // Moodle now uses beacons, and the package can't know.
      await page.evaluate(() => dispatchEvent(new Event("beforeunload")));
      moodle.fault = "503 on commits";
      await earn(window, SUM);
      await leave(window);
      assert.equal(moodle.grade("ana"), undefined);
      moodle.fault = undefined;
      await moodle.launch(await context.newPage(), "ana");
      assert.equal(moodle.grade("ana"), 75);
    });

    test("a package that is reloaded under the same API does not take the API's memory for a receipt", async (t) => {
      const { moodle, page } = await setUp(t);
      const window = await moodle.launch(page, "ana");
      moodle.fault = "503 on commits";
      await earn(window, SUM);
      await warned(window);
      await window.sco.goto(window.sco.url());
      await warned(window);
      moodle.fault = undefined;
      await retry(window);
      assert.equal(moodle.grade("ana"), 75);
    });

    test("an older window lowers no score, whether it goes on or leaves", async (t) => {
      const { moodle, page, context } = await setUp(t);
      const older = await moodle.launch(page, "ana");
      await earn(older, PRODUCT);
      await settle(older);
      await earn(await moodle.launch(await context.newPage(), "ana"), SUM);
      assert.equal(moodle.grade("ana"), 100);
      await older.sco.evaluate(() => doenetHost.report({ lesson: "", key: "graph", variant: 5, best: 0 }));
      await leave(older);
      assert.deepEqual([moodle.grade("ana"), moodle.status("ana")], [100, "completed"]);
    });

    test("leaving an older window on another computer lowers no score", async (t) => {
      const { moodle, page, context } = await setUp(t);
      const older = await moodle.launch(page, "ana");
      await earn(older, PRODUCT);
      await settle(older);
      await setHidden(older, true);
      const idle = await moodle.launch(await context.newPage(), "ana");
      await idle.sco.evaluate(() => doenetHost.report({ lesson: "", key: "graph", variant: 5, best: 0 }));
      await setHidden(idle, true);
      const laptop = await openPage(browser);
      t.after(laptop.close);
      await earn(await moodle.launch(laptop.page, "ana"), SUM);
      const { "cmi.suspend_data": scores } = moodle.tracks("ana");
      await setHidden(older, false);
      await leave(older);
      await leave(idle);
      assert.equal(moodle.tracks("ana")["cmi.suspend_data"], scores);
      assert.deepEqual([moodle.grade("ana"), moodle.status("ana")], [100, "completed"]);
    });

    if (version === "2004") return;

    test("a retry comes by itself, and a browser that can't keep the score does not claim to", async (t) => {
      const { moodle, page, context } = await setUp(t);
      await context.addInitScript(() => {
        Storage.prototype.setItem = () => {
          throw new DOMException("Full", "QuotaExceededError");
        };
      });
      await context.clock.install();
      const window = await moodle.launch(page, "ana");
      moodle.fault = "503";
      await earn(window, SUM);
      await window.notice.getByText("this browser can’t keep it").waitFor();
      moodle.fault = undefined;
      await context.clock.fastForward(15_000);
      await calm(window);
      assert.equal(moodle.grade("ana"), 75);
    });

    let retitled: ReturnType<typeof packageOf>;
    const retitledPackage = () => {
      retitled ??= packageOf(version, { ...COURSE, "course.yml": "title: Arithmetic\nid: arithmetic\n" });
      return retitled;
    };
    for (const [where, folders] of [
      ["in Moodle", []],
      ["in an LMS that gives it any address", ["/a1/", "/b2/", "/c3/"]],
    ]) {
      test(`responses outlive a new package and title ${where}, and reach no other course or learner`, async (t) => {
        const { moodle, page } = await setUp(t, folders[0]);
        const task = await openTask((await moodle.launch(page, "ana")).course, "Products", "double");
        await solve(task);
        moodle.upload(1, await retitledPackage(), folders[1]);
        const again = await openTask((await moodle.launch(page, "ana")).course, "Products", "double");
        assert.deepEqual([again.numbers[0], await typedIn(again)], [task.numbers[0], `${2 * task.numbers[0]}`]);

        moodle.upload(2, files, folders[2]);
        for (const [learner, activity] of [
          ["ana", 2],
          ["bo", 1],
        ]) {
          const other = await openTask((await moodle.launch(page, learner, activity)).course, "Products", "double");
          assert.deepEqual([await typedIn(other), moodle.grade(learner, activity)], ["", undefined]);
        }
      });
    }

    test("on another computer, the score, the variant and the open lesson follow a lesson's alias", async (t) => {
      const { moodle, page } = await setUp(t);
      const before = await moodle.launch(page, "ana");
      const { activity, numbers } = await openTask(before.course, "Sums", "add");
      await solve({ activity, numbers });
      await leave(before);

      const { "01-basics/01-sums.md": sums, ...others } = COURSE;
      const moved = sums.replace("title: Sums", "title: Sums\naliases: [/basics/sums/]");
      moodle.upload(1, await packageOf(version, { ...others, "01-basics/01-adding.md": moved, "index.md": "# Home" }));
      const laptop = await openPage(browser);
      t.after(laptop.close);
      const window = await moodle.launch(laptop.page, "ana");
      assert.equal(await window.course.locator("main h1").innerText(), "Sums");
      assert.deepEqual((await openTask(window.course, "Sums", "add")).numbers, numbers);
      await earn(window, PRODUCT);
      assert.equal(moodle.grade("ana"), 100);
    });

    test("a score that never arrived outlives a new package, and stays with its own activity", async (t) => {
      const { moodle, page } = await setUp(t);
      moodle.fault = "503 on commits";
      await earn(await moodle.launch(page, "ana"), SUM);
      moodle.upload(1, files);
      moodle.upload(2, files);
      await moodle.launch(page, "ana", 2);
      moodle.fault = undefined;
      await moodle.launch(page, "ana", 2);
      await moodle.launch(page, "ana");
      assert.deepEqual([moodle.grade("ana"), moodle.grade("ana", 2)], [75, undefined]);
    });

    test("packages that an LMS serves from one address are told apart by id and by lesson", async (t) => {
      const { moodle, page } = await setUp(t, "/content/");
      await earn(await moodle.launch(page, "ana"), SUM);
      const others = [
        await packageOf(version, { ...COURSE, "course.yml": `${COURSE["course.yml"]}id: evening\n` }),
        await packageOf(version, COURSE, "--lesson", "Sums"),
      ];
      for (const other of others) {
        moodle.upload(1, other, "/content/");
        moodle.upload(2, other, "/content/");
        for (const name of Object.keys(moodle.tracks("ana", 2))) delete moodle.tracks("ana", 2)[name];
        assert.equal((await recall(await moodle.launch(page, "ana", 2), SUM)).best, 0);
      }
    });

    /** Leaves in the browser and the LMS what version 0.1.0 left when its second score was lost, and replaces it twice. */
    async function afterEarlierVersion(t, lacking) {
      const { moodle, page } = await setUp(t);
      Object.assign(moodle.tracks("ana"), EARLIER.tracks);
      await page.goto(`${moodle.origin}/login`);
      await page.evaluate(
        async ({ database, records, unsent }) => {
          Object.assign(localStorage, unsent);
          const request = indexedDB.open(database, 1);
          request.onupgradeneeded = () => {
            const store = request.result.createObjectStore("records");
            for (const record of records) store.put(record, [record.lesson, record.key]);
            request.result.createObjectStore("unreadable", { autoIncrement: true });
          };
          await new Promise((onsuccess) => Object.assign(request, { onsuccess }));
          request.result.close();
        },
        { ...EARLIER, [lacking]: [] },
      );
      for (const activity of [1, 1, 2]) moodle.upload(activity, files);
      return { moodle, page };
    }

    test("a score that version 0.1.0 kept as unsent under an earlier upload's address is sent", async (t) => {
      const { moodle, page } = await afterEarlierVersion(t, "records");
      await moodle.launch(page, "ana", 2);
      assert.deepEqual([moodle.grade("ana"), moodle.grade("ana", 2)], [25, undefined]);
      await moodle.launch(page, "ana");
      assert.equal(moodle.grade("ana"), 100);
    });

    test("its responses are found too, with a score that it wrongly took for sent", async (t) => {
      const { moodle, page } = await afterEarlierVersion(t, "unsent");
      // As in Firefox before version 126.
      await page.addInitScript(() => delete IDBFactory.prototype.databases);
      await moodle.launch(page, "bo");
      await moodle.launch(page, "ana", 2);
      const { course } = await moodle.launch(page, "ana");
      assert.deepEqual([moodle.grade("ana"), moodle.grade("ana", 2), moodle.grade("bo")], [100, undefined, undefined]);
      for (const [lesson, id, numbers, typed] of EARLIER.shown) {
        const task = await openTask(course, lesson, id);
        await waitForScore(task.activity, 1);
        assert.deepEqual([task.numbers.slice(0, numbers.length), await typedIn(task)], [numbers, typed]);
      }
    });
  });
}
