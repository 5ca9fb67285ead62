/** A student with a new browser, whose waits, memory and layout shifts are measured. */
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import type { Browser, Page } from "playwright-core";
import { launchBrowser } from "../../tests/support/browser.ts";

const ACTIVITY = ":is(doenet-activity, body > section)";

/** Layout shift is counted as browsers report it: the worst burst of shifts that are under a second apart. */
const PROBE = `
new MutationObserver((changes) => {
  if (changes.some(({ target }) => target.dataset.state === "ready")) window.firstReady ??= performance.now();
}).observe(document, { subtree: true, attributeFilter: ["data-state"] });
window.layoutShift = 0;
let burst = { value: 0, start: 0, end: 0 };
new PerformanceObserver((list) => {
  for (const { value, startTime } of list.getEntries()) {
    if (startTime - burst.end > 1000 || startTime - burst.start > 5000) burst = { value: 0, start: startTime };
    burst.value += value;
    burst.end = startTime;
    window.layoutShift = Math.max(window.layoutShift, burst.value);
  }
}).observe({ type: "layout-shift" });`;

export class Student {
  #browser: Browser;
  #page: Page;
  #blank = 0;

  private constructor(browser: Browser, page: Page) {
    this.#browser = browser;
    this.#page = page;
  }

  static async session<Result>(run: (student: Student) => Promise<Result>): Promise<Result> {
    const browser = await launchBrowser();
    try {
      const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
      page.setDefaultTimeout(300_000);
      await page.addInitScript(PROBE);
      const student = new Student(browser, page);
      student.#blank = await student.addedMemory();
      return await run(student);
    } finally {
      await browser.close();
    }
  }

  /** The seconds until the page's first activity takes input. */
  async open(url: string): Promise<number> {
    await this.#page.goto(url, { waitUntil: "commit" });
    const time = await this.#page.waitForFunction("window.firstReady", undefined, { polling: 250 });
    return Number(await time.jsonValue()) / 1000;
  }

  /** Scrolls to each activity in turn, and waits until it is ready. */
  async scrollThrough(from: number, to: number): Promise<void> {
    for (let index = from; index < to; index++) {
      const activity = `document.querySelectorAll("${ACTIVITY}")[${index}]`;
      await this.#page.evaluate(`${activity}.scrollIntoView({ block: "center", behavior: "instant" })`);
      await this.#page.waitForFunction(`${activity}.dataset.state === "ready"`, undefined, { polling: 50 });
    }
  }

  layoutShift(): Promise<number> {
    return this.#page.evaluate("window.layoutShift");
  }

  /** Megabytes over a blank page, in all of the browser's processes, after a pause. No collection is forced. */
  async addedMemory(): Promise<number> {
    await this.#page.waitForTimeout(2000);
    const session = await this.#browser.newBrowserCDPSession();
    const { processInfo } = await session.send("SystemInfo.getProcessInfo");
    await session.detach();
    return processInfo.reduce((sum, { id }) => sum + kilobytesOf(id), 0) / 1024 - this.#blank;
  }
}

/** Where the system tells it, shared pages are divided among their users. */
function kilobytesOf(pid: number): number {
  const rollup = `/proc/${pid}/smaps_rollup`;
  if (existsSync(rollup)) return Number(readFileSync(rollup, "utf8").match(/^Pss:\s+(\d+)/m)?.[1]);
  return process.platform === "linux" ? 0 : Number(execFileSync("ps", ["-o", "rss=", "-p", String(pid)]));
}
