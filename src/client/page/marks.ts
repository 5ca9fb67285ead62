/** `<doenet-mark lesson="URL">`: a ring that fills as the lesson's activities are answered, and then a tick. */
import { label } from "../dom.ts";
import { host } from "../host.ts";
import { followQuestions } from "../work/follow.ts";
import {
  type CourseIndex,
  fetchCourseIndex,
  isComplete,
  percentOf,
  standingsFrom,
  weightedScore,
} from "../work/scores.ts";
import { readRecords, watchRecords } from "../work/store.ts";

const TICK = '<circle cx="8" cy="8" r="7"/><path d="m4.8 8.2 2.2 2.3 4.2-4.7"/>';

/** The score of each lesson that has been started. */
let scores = new Map<string, number>();
let course: CourseIndex | undefined;

class Mark extends HTMLElement {
  connectedCallback(): void {
    const score = scores.get(this.getAttribute("lesson") ?? "");
    if (score === undefined) {
      delete this.dataset.progress;
      this.replaceChildren();
      return;
    }
    const complete = isComplete({ best: score });
    const percent = percentOf(score);
    const ring = `<circle cx="8" cy="8" r="7" opacity=".4"/><circle cx="8" cy="8" r="7" pathLength="100"
      stroke-dasharray="${percent} 100" transform="rotate(-90 8 8)"/>`;
    this.dataset.progress = complete ? "complete" : "started";
    this.innerHTML = `<svg role="img" viewBox="0 0 16 16" width="1em" height="1em" fill="none" stroke="currentColor"
      stroke-width="1.8" stroke-linecap="round" stroke-linejoin="round">${complete ? TICK : ring}</svg>`;
    const name = complete ? label("lessonComplete") : `${label("lessonStarted")}, ${percent}%`;
    this.firstElementChild?.setAttribute("aria-label", name);
  }
}

async function update(): Promise<void> {
  course ??= await followQuestions();
  const records = await readRecords();
  if (!host?.recall && !records.some(({ savedAt }) => savedAt > 0)) return;
  course ??= await fetchCourseIndex();
  const standingOf = standingsFrom(records);
  scores = new Map();
  for (const { url, activities } of course.lessons) {
    const standings = activities.map((activity) => standingOf(url, activity));
    if (standings.some(({ started }) => started)) scores.set(url, weightedScore(standings));
  }
  for (const mark of document.querySelectorAll<Mark>("doenet-mark")) mark.connectedCallback();
}

export function defineMarks(): void {
  if (host?.print) return;
  customElements.define("doenet-mark", Mark);
  let timer: number | undefined;
  // Marks are an extra. Where storage is blocked, the activities say so.
  const refresh = () => void update().catch(() => {});
  watchRecords(() => {
    clearTimeout(timer);
    timer = setTimeout(refresh, 300);
  });
  addEventListener("pageshow", ({ persisted }) => persisted && refresh());
  refresh();
}
