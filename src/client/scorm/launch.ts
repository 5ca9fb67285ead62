/**
 * The script of a SCORM package's launch page. That page stays loaded and shows the lessons in a frame, so one session
 * with the LMS lasts while the student moves between them. Each lesson takes its `doenetHost` from here.
 */

import type { LaunchData } from "../../export/lms/launch-data.ts";
import type { Host } from "../host.ts";
import { Gradebook } from "./gradebook.ts";
import { findApi, Lms } from "./lms.ts";
import { ifAllowed, Sender } from "./sender.ts";

const { version, pages, scored, labels }: LaunchData = JSON.parse(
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

/** Some LMSs set up their API only after they have opened the package. */
async function connect(): Promise<Lms | undefined> {
  for (let tries = 0; tries < 8; tries++) {
    const api = findApi(window, version);
    const lms = api && new Lms(api, version);
    if (lms?.start()) return lms;
    await new Promise((resolve) => setTimeout(resolve, 250));
  }
  return undefined;
}

/** With nobody to name the student, work lasts as long as the tab, so that the next person does not find it. */
function stranger(): string {
  const name = ifAllowed(() => sessionStorage.getItem("doenet-stranger")) ?? `stranger ${Math.random()}`;
  ifAllowed(() => sessionStorage.setItem("doenet-stranger", name));
  return name;
}

function startSending(lms: Lms, gradebook: Gradebook, learner: string): Sender {
  let failed = false;
  const sender: Sender = new Sender(lms, gradebook, learner, (sent) => {
    if (!sent) tell(labels.lmsNotSaved, { label: labels.lmsRetry, run: () => sender.send() });
    else if (failed) tell();
    failed = !sent;
  });
  if (!gradebook.merge(lms.suspendData)) tell(labels.lmsUnreadable);
  sender.location = lms.location;
  sender.send();
  document.addEventListener("visibilitychange", () => sender.flush());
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

async function launch(): Promise<void> {
  const lms = await connect();
  const learner = lms?.learner || stranger();
  const gradebook = new Gradebook(learner, scored);
  const sender = lms && startSending(lms, gradebook, learner);
  if (!sender) tell(labels.lmsMissing);

  const doenetHost: Host = {
    learner,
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
    if (sender) sender.location = page;
    sender?.sendSoon();
  });
  frame.src = firstAddress(sender?.location);
}

launch();
