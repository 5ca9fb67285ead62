/**
 * The script of a SCORM package's launch page. That page stays loaded and shows the lessons in a frame, so one session
 * with the LMS lasts while the student moves between them. Each lesson takes its `doenetHost` from here.
 */

import type { LaunchData } from "../../export/lms/launch-data.ts";
import type { Host } from "../host.ts";
import { readBookmark } from "./bookmark.ts";
import { copyEarlierWork } from "./earlier-work.ts";
import { Gradebook } from "./gradebook.ts";
import { findApi, Lms } from "./lms.ts";
import { Sender } from "./sender.ts";
import { ifAllowed, PackageStorage } from "./storage.ts";

/** In milliseconds. A database that never answers must not keep the lessons from opening. */
const LONGEST_COPY = 10_000;

const { id, version, pages, aliases, scored, labels }: LaunchData = JSON.parse(
  document.getElementById("doenet-launch")?.textContent ?? "{}",
);
const frame = document.querySelector("iframe") as HTMLIFrameElement;
const notice = document.querySelector("[role=alert]") as HTMLElement;
const hrefs = new Map(pages);

function tell(message?: string, action?: { label: string; run(): void }): void {
  if (notice.firstChild?.textContent === message) return;
  const button = action && Object.assign(document.createElement("button"), { textContent: action.label });
  button?.addEventListener("click", () => action?.run());
  notice.replaceChildren(...[message, button].filter((part) => part !== undefined));
}

function pause(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

/** Some LMSs set up their API only after they have opened the package. */
async function connect(): Promise<Lms | undefined> {
  for (let tries = 0; tries < 8; tries++) {
    const api = findApi(window, version);
    const lms = api && new Lms(api, version);
    if (lms?.start()) return lms;
    await pause(250);
  }
  return undefined;
}

/** With nobody to name the student, work lasts as long as the tab, so that the next person does not find it. */
function stranger(): string {
  const name = ifAllowed(() => sessionStorage.getItem("doenet-stranger")) ?? `stranger ${Math.random()}`;
  ifAllowed(() => sessionStorage.setItem("doenet-stranger", name));
  return name;
}

function startSending(lms: Lms, gradebook: Gradebook, storage: PackageStorage): Sender {
  let failed = false;
  const sender: Sender = new Sender(lms, gradebook, storage, (fault) => {
    if (fault) tell(labels[fault], { label: labels.lmsRetry, run: () => sender.send() });
    else if (failed) tell();
    failed = fault !== undefined;
  });
  if (!gradebook.merge(lms.suspendData)) tell(labels.lmsUnreadable);
  for (const text of storage.earlierScores) gradebook.merge(text);
  const { lesson } = readBookmark(lms.location);
  sender.lesson = aliases.find(([, earlier]) => earlier.includes(lesson))?.[0] ?? lesson;
  sender.send();
  document.addEventListener("visibilitychange", () => sender.flush());
  addEventListener("online", () => sender.flush());
  addEventListener("pagehide", () => sender.end());
  // The Back button may restore the page after its session has ended.
  addEventListener("pageshow", ({ persisted }) => persisted && location.reload());
  return sender;
}

/** The page whose file this is, if it is one of the package's. */
function pageAt(address: string): string | undefined {
  const pathOf = (href: string) => ifAllowed(() => decodeURI(new URL(href, location.href).pathname));
  const path = pathOf(address);
  return pages.find(([, href]) => pathOf(href) === path)?.[0];
}

/** A lesson that was opened in a tab of its own sends the student here, with its address after the `#`. */
function firstAddress(resumed = ""): string {
  const asked = location.hash.slice(1);
  const href = asked && hrefs.get(pageAt(asked) ?? "#");
  if (href) return href + new URL(asked, location.href).hash;
  return (resumed && hrefs.get(resumed)) || (pages[0]?.[1] ?? "");
}

/** Brings in the responses that were saved under earlier names, and sends any score that only they hold. */
async function recoverWork(storage: PackageStorage, gradebook: Gradebook, sender?: Sender): Promise<void> {
  // Where the browser refuses, each activity says so, and the next launch tries again.
  const copied = await copyEarlierWork(storage).catch(() => []);
  const news = copied.map(({ lesson, key, best }) => gradebook.record(lesson, key, { best }));
  if (news.includes("score")) sender?.send();
}

async function launch(): Promise<void> {
  const lms = await connect();
  const learner = lms?.learner || stranger();
  const storage = new PackageStorage(id, location.pathname, learner, readBookmark(lms?.location ?? "").storage);
  const gradebook = new Gradebook(learner, scored, aliases);
  const sender = lms && startSending(lms, gradebook, storage);
  if (!sender) tell(labels.lmsMissing);
  await Promise.race([recoverWork(storage, gradebook, sender), pause(LONGEST_COPY)]);

  const doenetHost: Host = {
    learner,
    storage: storage.name,
    recall: (lesson, key) => gradebook.recall(lesson, key),
    report({ lesson, key, best, variant }) {
      const news = gradebook.record(lesson, key, { best, variant });
      if (news === "score") sender?.send();
      else if (news) sender?.sendSoon();
    },
  };
  Object.assign(window, { doenetHost });

  frame.addEventListener("load", () => {
    const page = frame.contentDocument && pageAt(frame.contentDocument.URL);
    if (typeof page !== "string") return;
    document.title = frame.contentDocument?.title ?? document.title;
    gradebook.open(page);
    if (sender) sender.lesson = page;
    sender?.sendSoon();
  });
  frame.src = firstAddress(sender?.lesson);
}

launch();
