import type { Browser, BrowserContext, BrowserContextOptions, Locator, Page } from "playwright-core";
import { launchChromium } from "../../src/export/chromium.ts";

const LOOPBACK = ["127.0.0.1", "localhost"];

/** A browser in which no other host resolves. Blocking by route instead would switch off the HTTP cache. */
export function launchBrowser(args: string[] = []): Promise<Browser> {
  const rules = ["MAP * ~NOTFOUND", ...LOOPBACK.map((host) => `EXCLUDE ${host}`)].join(", ");
  return launchChromium({ args: [`--host-resolver-rules=${rules}`, "--no-proxy-server", ...args] });
}

export interface Visit {
  page: Page;
  /** One student's browser profile: its pages share storage. */
  context: BrowserContext;
  /** Console errors, uncaught exceptions, responses of 400 and above, and requests to other hosts, in any of its pages. */
  problems: string[];
  /** The URL of every request so far. */
  requests: string[];
  close(): Promise<void>;
}

/** Opens a page in a fresh profile. A sound visit ends with `assert.deepEqual(visit.problems, [])`. */
export async function openPage(browser: Browser, url?: string, options: BrowserContextOptions = {}): Promise<Visit> {
  const context = await browser.newContext(options);
  context.setDefaultTimeout(60_000);
  const problems: string[] = [];
  const requests: string[] = [];

  context.on("console", (message) => {
    if (message.type() === "error") problems.push(`console error: ${message.text()}`);
  });
  context.on("weberror", (error) => problems.push(`exception: ${error.error().stack}`));
  context.on("response", (response) => {
    if (response.status() >= 400) problems.push(`${response.status()}: ${response.url()}`);
  });
  context.on("request", (request) => {
    requests.push(request.url());
    const { protocol, hostname } = new URL(request.url());
    if (protocol.startsWith("http") && !LOOPBACK.includes(hostname)) problems.push(`other host: ${request.url()}`);
  });

  const page = await context.newPage();
  if (url) await page.goto(url);
  return { page, context, problems, requests, close: () => context.close() };
}

/** Scrolls to an activity, given by its id or by its place from 0, and waits until it takes input. */
export async function readyActivity(page: Pick<Page, "locator">, which: string | number = 0): Promise<Locator> {
  const activity =
    typeof which === "number"
      ? page.locator("doenet-activity").nth(which)
      : page.locator(`doenet-activity[id=${JSON.stringify(which)}]`);
  await activity.evaluate((element) => element.scrollIntoView({ block: "center", behavior: "instant" }));
  await activity.and(page.locator('[data-state="ready"]')).waitFor();
  return activity;
}

/** Replaces what a maths blank holds, as a student would, without submitting. */
export async function typeMath(activity: Locator, text: string, blank = 0): Promise<void> {
  const { keyboard } = activity.page();
  await activity.locator(".mq-editable-field").nth(blank).click();
  await keyboard.press("ControlOrMeta+a");
  await keyboard.type(text);
}

export async function answerMath(activity: Locator, text: string, blank = 0): Promise<void> {
  await typeMath(activity, text, blank);
  await activity.page().keyboard.press("Enter");
}

export async function waitForScore(activity: Locator, score: number): Promise<void> {
  await activity.locator(`xpath=self::*[@data-score="${score}"]`).waitFor();
}
