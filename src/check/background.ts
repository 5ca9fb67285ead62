/** Checks activities while the course is being previewed. */
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { Activity } from "../doenetml/activity.ts";
import { checkActivity, DEFAULT_VARIANTS } from "./activity.ts";
import { contentKey, OutcomeCache } from "./cache.ts";
import { diagnosticsOf, type Outcome } from "./findings.ts";
import { DEFAULT_LIMITS, EngineThread } from "./thread.ts";

export interface BackgroundCheck {
  /** Replaces what is waiting to be checked. The first go first, even before one that is under way. */
  update(activities: Activity[]): void;
  /** What is known so far of this content, at the lines where it now stands. */
  findingsOf(activity: Activity): Diagnostic[];
  close(): void;
}

/** The thread holds hundreds of megabytes, so it ends when the author has not changed an activity for this long. */
const IDLE_MS = 60_000;

export function startBackgroundCheck({
  courseDir,
  onFindings,
}: {
  courseDir: string;
  onFindings(): void;
}): BackgroundCheck {
  const cache = new OutcomeCache(courseDir);
  const thread = new EngineThread(DEFAULT_LIMITS, true);
  const keys = new WeakMap<Activity, string>();
  /** A key with no outcome has been looked for in the cache. */
  const outcomes = new Map<string, Outcome | undefined>();
  let queue: Activity[] = [];
  let working = false;
  let idleTimer: NodeJS.Timeout | undefined;

  function keyOf(activity: Activity): string {
    const key = keys.get(activity) ?? contentKey(activity, DEFAULT_VARIANTS);
    keys.set(activity, key);
    return key;
  }

  function outcomeOf(activity: Activity): Outcome | undefined {
    const key = keyOf(activity);
    if (!outcomes.has(key)) outcomes.set(key, cache.get(key));
    return outcomes.get(key);
  }

  async function work(): Promise<void> {
    working = true;
    clearTimeout(idleTimer);
    for (let activity = queue[0]; activity; activity = queue[0]) {
      const key = keyOf(activity);
      const isFirst = (): boolean => queue[0] !== undefined && keyOf(queue[0]) === key;
      const outcome = await checkActivity(thread, activity, DEFAULT_VARIANTS, isFirst);
      // With nothing waiting, a failure may only be the thread being closed.
      if (!outcome || queue.length === 0) continue;
      outcomes.set(key, outcome);
      cache.set(key, outcome);
      queue = queue.filter((each) => keyOf(each) !== key);
      if (outcome.findings.length > 0) onFindings();
    }
    working = false;
    idleTimer = setTimeout(() => thread.close(), IDLE_MS).unref();
  }

  return {
    update(activities) {
      queue = activities.filter((activity) => !activity.broken && !outcomeOf(activity));
      if (!working && queue.length > 0) void work();
    },
    findingsOf(activity) {
      const outcome = activity.broken ? undefined : outcomeOf(activity);
      return outcome ? diagnosticsOf(activity, outcome) : [];
    },
    close() {
      queue = [];
      void thread.close();
    },
  };
}
