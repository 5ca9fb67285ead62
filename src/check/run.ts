/** Checks many activities, on several threads. */
import { availableParallelism, totalmem } from "node:os";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { Activity } from "../doenetml/activity.ts";
import { checkActivity, DEFAULT_VARIANTS } from "./activity.ts";
import { contentKey, type OutcomeCache } from "./cache.ts";
import { diagnosticsOf, type Outcome } from "./findings.ts";
import { DEFAULT_LIMITS, EngineThread, type Limits } from "./thread.ts";

export interface CheckOptions {
  variants?: number;
  limits?: Limits;
  cache?: OutcomeCache;
  /** Counts only the activities that have to run. */
  onProgress?(done: number, total: number): void;
}

export interface Tally {
  total: number;
  verified: number;
  unverified: number;
  failed: number;
}

export interface CheckResult {
  diagnostics: Diagnostic[];
  tally: Tally;
  unverified: Activity[];
}

const MOST_THREADS = 4;

/** A broken activity has its error from the build already. It is not run, and counts as failed. */
export async function checkActivities(activities: Activity[], options: CheckOptions = {}): Promise<CheckResult> {
  const { variants = DEFAULT_VARIANTS } = options;
  const runnable = activities
    .filter((each) => !each.broken)
    .map((activity) => ({ activity, key: contentKey(activity, variants) }));
  const outcomes = await outcomesOf(new Map(runnable.map(({ key, activity }) => [key, activity])), options);

  const diagnostics: Diagnostic[] = [];
  const unverified: Activity[] = [];
  let verified = 0;
  for (const { activity, key } of runnable) {
    const outcome = outcomes.get(key) as Outcome;
    const found = diagnosticsOf(activity, outcome);
    diagnostics.push(...found);
    if (found.some(({ severity }) => severity === "error")) continue;
    if (outcome.derived) verified++;
    else unverified.push(activity);
  }
  const total = activities.length;
  const tally = { total, verified, unverified: unverified.length, failed: total - verified - unverified.length };
  return { diagnostics, tally, unverified };
}

async function outcomesOf(
  subjects: Map<string, Activity>,
  options: CheckOptions,
): Promise<Map<string, Outcome | undefined>> {
  const { variants = DEFAULT_VARIANTS, limits = DEFAULT_LIMITS, cache, onProgress } = options;
  const outcomes = new Map([...subjects.keys()].map((key) => [key, cache?.get(key)]));
  // The longest go first, so that no thread is left alone with one at the end.
  const queue = [...subjects]
    .filter(([key]) => !outcomes.get(key))
    .sort(([, a], [, b]) => a.doenetML.length - b.doenetML.length);
  const total = queue.length;
  let done = 0;
  if (total > 0) onProgress?.(done, total);

  const work = async (): Promise<void> => {
    const thread = new EngineThread(limits);
    for (let next = queue.pop(); next; next = queue.pop()) {
      const [key, activity] = next;
      const outcome = (await checkActivity(thread, activity, variants)) as Outcome;
      outcomes.set(key, outcome);
      cache?.set(key, outcome);
      onProgress?.(++done, total);
    }
    await thread.close();
  };
  const fitInMemory = Math.floor(totalmem() / 2 / (limits.megabytes * 2 ** 20));
  const threads = Math.min(total, MOST_THREADS, availableParallelism(), Math.max(1, fitInMemory));
  await Promise.all(Array.from({ length: threads }, work));
  cache?.prune(new Set(subjects.keys()));
  return outcomes;
}
