/** What the viewer's tests share: small activities, and a built course that is served to a browser. */
import assert from "node:assert/strict";
import { after, before, type TestContext } from "node:test";
import type { Browser, BrowserContextOptions, Locator, Page } from "playwright-core";
import { launchBrowser, openPage, type Visit } from "../support/browser.ts";
import { buildProject, type Files } from "../support/project.ts";
import { type Site, serveFolder } from "../support/server.ts";

export function problem(id: string, body: string, title = ""): string {
  return `::: problem ${title} {#${id}}\n${body}\n:::\n\n`;
}

/** Two blanks, worth half each. */
export const SUMS = "One and one make [[= 2]], and two and two make [[= 4]].";
export const RANDOM = "```let\na = 100..999\n```\n\nCopy the number {{a}}: [[= a]]";
/** More than a screen of prose. */
export const GAP = '<div style="height: 2500px"></div>\n\n';

export async function build(files: Files): Promise<string> {
  const { output, diagnostics } = await buildProject(files);
  assert.deepEqual(diagnostics, []);
  return output;
}

export interface Classroom {
  site: Site;
  browser: Browser;
  /** The output folder of the course as it was first built. */
  built: string;
  /** Opens a page of the course in a fresh profile. The profile and any change to the server end with the test. */
  visit(t: TestContext, path?: string, options?: BrowserContextOptions): Promise<Visit>;
}

export function useCourse(files: Files): Classroom {
  const room = {
    async visit(t, path, options) {
      const visit = await openPage(room.browser, path === undefined ? path : room.site.url + path, options);
      t.after(() => {
        Object.assign(room.site, { dir: room.built, intercept: undefined });
        return visit.close();
      });
      return visit;
    },
  } as Classroom;
  before(async () => {
    room.built = await build(files);
    room.browser = await launchBrowser();
    room.site = await serveFolder(room.built);
  });
  after(() => Promise.all([room.browser?.close(), room.site?.close()]));
  return room;
}

/** What the maths blanks hold. */
export async function responsesOf(activity: Locator): Promise<string[]> {
  const texts = await activity.locator(".activity-live:not([data-starting]) .mq-root-block").allTextContents();
  return texts.map((text) => text.replaceAll("\u200b", ""));
}

/** Waits until the activity is ready and its blanks hold these. */
export async function showsResponses(activity: Locator, expected: string[]): Promise<void> {
  await eventually(async () => {
    assert.equal(await activity.getAttribute("data-state"), "ready");
    assert.deepEqual(await responsesOf(activity), expected);
  });
}

/** The number that a `RANDOM` activity asks for. */
export async function numberOf(activity: Locator): Promise<string> {
  const text = await activity.locator(".activity-live:not([data-starting])").innerText();
  return text.match(/\d{3}/)?.[0] ?? assert.fail(`no number in "${text}"`);
}

export async function eventually(check: () => Promise<void>): Promise<void> {
  for (const deadline = Date.now() + 45_000; ; await new Promise((resolve) => setTimeout(resolve, 50))) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

/** Runs `body` on the course's database, as `db`, and gives what the request that it returns gives. */
export function inDatabase(page: Page, body: string): Promise<unknown> {
  return page.evaluate(`(async () => {
    const done = (request) => new Promise((resolve, reject) => {
      request.onsuccess = () => resolve(request.result);
      request.onerror = () => reject(request.error);
    });
    const [{ name }] = await indexedDB.databases();
    const db = await done(indexedDB.open(name));
    try { return await done(${body}); } finally { db.close(); }
  })()`);
}
