/** Decides which activities run: those in and near the viewport, the nearest first, and only so many in all. */
import { host } from "../host.ts";

/** More may run while they are all near the viewport. */
const MOST_LIVE = 6;

export interface Schedulable extends HTMLElement {
  readonly waiting: boolean;
  readonly live: boolean;
  readonly canPark: boolean;
  /** Settles when the next activity may start. */
  start(): Promise<void>;
  park(): void;
}

const near = new Set<Schedulable>();
/** Those that have left the viewport's surroundings while live, the longest gone first. */
const distant = new Set<Schedulable>();
let starting = false;

const observer = new IntersectionObserver(
  (entries) => {
    for (const { target, isIntersecting } of entries) setNear(target as Schedulable, isIntersecting);
    schedule();
  },
  { rootMargin: "75% 0px" },
);

export function watch(activity: Schedulable): void {
  if (host?.print) {
    near.add(activity);
    // Once its neighbours are known too.
    queueMicrotask(schedule);
  } else {
    observer.observe(activity);
  }
}

export function unwatch(activity: Schedulable): void {
  observer.unobserve(activity);
  near.delete(activity);
  distant.delete(activity);
}

function setNear(activity: Schedulable, isNear: boolean): void {
  near.delete(activity);
  distant.delete(activity);
  if (isNear) near.add(activity);
  else if (activity.live) distant.add(activity);
}

/** One starts at a time: they share a worker, so starting several would only delay the first. */
function schedule(): void {
  for (const activity of distant) {
    if (activity.live && near.size + distant.size > MOST_LIVE && activity.canPark) activity.park();
    if (!activity.live) distant.delete(activity);
  }
  if (starting) return;
  const [next] = [...near].filter(({ waiting }) => waiting).sort((a, b) => distanceOf(a) - distanceOf(b));
  if (!next) return;
  starting = true;
  next.start().finally(() => {
    starting = false;
    schedule();
  });
}

/** The one with the focus, then those in view from the top down, then the others by how far off they are. */
function distanceOf(activity: Schedulable): number {
  if (activity.matches(":focus-within")) return -1;
  const { top, bottom } = activity.getBoundingClientRect();
  if (bottom <= 0) return innerHeight - bottom;
  // One whose start has scrolled away is being left, not read.
  return top < 0 && bottom < innerHeight / 2 ? innerHeight - 1 : Math.max(0, top);
}
