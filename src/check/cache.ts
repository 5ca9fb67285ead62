/** What checking found, by the content of the activity. */
import { A_MONTH, DiskCache } from "../disk-cache.ts";
import type { Activity } from "../doenetml/activity.ts";
import { hashOf } from "../hash.ts";
import { type Outcome, subjectOf } from "./findings.ts";

/** The same for any two activities that a check can't tell apart. */
export function contentKey(activity: Activity, variants: number): string {
  return hashOf(subjectOf(activity), variants);
}

export class OutcomeCache {
  readonly #cache: DiskCache;

  constructor(courseDir: string) {
    this.#cache = new DiskCache(courseDir, "check");
  }

  get(key: string): Outcome | undefined {
    return this.#cache.get(key, key);
  }

  set(key: string, outcome: Outcome): void {
    // Passing a limit depends on the limit, and on how busy the machine was.
    if (!outcome.findings.some(({ code }) => code === "activity-too-heavy")) this.#cache.set(key, key, outcome);
  }

  /** Removes old outcomes that the course no longer has a use for. */
  prune(inUse: ReadonlySet<string>): void {
    this.#cache.keepOnly(inUse, A_MONTH);
  }
}
