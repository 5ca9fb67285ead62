/** The script of a page that has activities. The viewer itself comes later, when one of them nears the viewport. */
import { download } from "./activity/downloads.ts";
import { ActivityElement, READY_EVENT, SCORE_EVENT } from "./activity/element.ts";
import { reportToFrame } from "./activity/splice.ts";
import { host } from "./host.ts";
import { pageData } from "./page-data.ts";
import { followQuestions } from "./work/follow.ts";
import { readRecords, watchRecords } from "./work/store.ts";

/** How long, in milliseconds, another tab must have been still before this one shows its work. */
const SETTLE = 400;
/** After this long, the viewer is fetched even if every activity is still far down the page. */
const HEAD_START = 2000;

function activities(): ActivityElement[] {
  return [...document.querySelectorAll<ActivityElement>("doenet-activity")].filter(({ stage }) => stage);
}

function followOtherTabs(): void {
  const changed = new Set<string>();
  let timer: number | undefined;
  function catchUp(): void {
    if (document.hidden) return;
    for (const activity of activities()) if (changed.has(activity.id)) activity.refresh();
    changed.clear();
  }
  watchRecords(({ lesson, key }) => {
    if (lesson !== pageData.page) return;
    changed.add(key);
    clearTimeout(timer);
    timer = setTimeout(catchUp, SETTLE);
  });
  document.addEventListener("visibilitychange", catchUp);
  // An activity may have given up waiting for this.
  if (!host?.print) followQuestions().then(() => activities().map((activity) => activity.refresh()));
  // A page that the Back button restores has heard nothing while it was away.
  addEventListener("pageshow", ({ persisted }) => {
    if (persisted) for (const activity of activities()) activity.refresh();
  });
}

async function sendScore(): Promise<void> {
  await followQuestions();
  const records = await readRecords(pageData.page).catch(() => []);
  const stored = new Map(records.map(({ key, best }) => [key, best]));
  const graded = activities().filter((activity) => activity.hasAttribute("data-graded"));
  reportToFrame(
    graded.map(({ id, dataset, best }) => ({
      key: id,
      weight: Number(dataset.weight ?? 1),
      best: Math.max(best, stored.get(id) ?? 0),
    })),
  );
}

/** A link may name a heading inside an activity, and the static form that holds it is hidden once the activity runs. */
function scrollToLiveTarget(activity: Element | null | undefined): void {
  const target = document.querySelector(":target");
  if (target && activity instanceof ActivityElement) activity.stage?.standIn(target)?.scrollIntoView();
}

document.documentElement.toggleAttribute("data-print-live", Boolean(host?.print));
customElements.define("doenet-activity", ActivityElement);

if (activities().length > 0) {
  followOtherTabs();
  new MutationObserver(() => {
    for (const activity of activities()) activity.followTheme();
  }).observe(document.documentElement, { attributeFilter: ["data-theme"] });

  addEventListener("hashchange", () =>
    scrollToLiveTarget(document.querySelector(":target")?.closest("doenet-activity")),
  );
  const arrivedAt = document.querySelector(":target")?.closest("doenet-activity");
  arrivedAt?.addEventListener(READY_EVENT, () => scrollToLiveTarget(arrivedAt), { once: true });

  if (parent !== window && pageData.embedOrigins.length > 0) {
    document.addEventListener(SCORE_EVENT, sendScore);
    sendScore();
  }
  if (!(navigator as { connection?: { saveData?: boolean } }).connection?.saveData) setTimeout(download, HEAD_START);
}
