/** One learner's best scores and variants, and the grade that they add up to. Nothing in it ever goes down. */
import type { LaunchData, Scored } from "../../export/lms/launch-data.ts";
import type { Standing } from "./lms.ts";
import { type Entry, idOf, numberFor, type Progress, readProgress, writeProgress } from "./suspend-data.ts";

/** Weighted credit can fall a rounding error short of 1. */
const FULL = 1 - 1e-9;

export class Gradebook {
  readonly #learner: string;
  readonly #weights: Map<string, number>;
  readonly #graded: boolean;
  /** The earlier URLs of each lesson that has any. */
  readonly #aliases: Map<string, string[]>;
  /** From the id that a scored activity had under an alias to its id today. */
  readonly #renamed: Map<string, string>;
  #progress: Progress = { grade: 0, entries: new Map() };

  constructor(learner: string, scored: Scored[], aliases: LaunchData["aliases"] = []) {
    this.#learner = learner;
    this.#weights = new Map(scored.map(({ lesson, key, weight }) => [idOf(lesson, key), weight]));
    this.#graded = scored.some(({ key }) => key !== "");
    this.#aliases = new Map(aliases);
    this.#renamed = new Map(
      scored.flatMap(({ lesson, key }) => this.#earlierIds(lesson, key).map((id) => [id, idOf(lesson, key)])),
    );
  }

  /** In the format of `suspend_data`. */
  get text(): string {
    return writeProgress(this.#progress, [...this.#weights.keys()]);
  }

  /** A learner's first variant follows from who they are, so it is the same on any computer even if never stored. */
  recall(lesson: string, key: string): Required<Entry> {
    const id = idOf(lesson, key);
    const entry = [id, ...this.#earlierIds(lesson, key)].map((each) => this.#progress.entries.get(each)).find(Boolean);
    const { best = 0, variant = 1 + (numberFor(id + this.#learner) % 1e6) } = entry ?? {};
    return { best, variant };
  }

  /** Says what is new, if anything. Without a variant, the one that is stored stays. */
  record(lesson: string, key: string, result: Entry): "score" | "variant" | undefined {
    const id = this.#currentId(idOf(lesson, key));
    const before = this.#progress.entries.get(id);
    const { best, variant = before?.variant } = result;
    const higher = best > (before?.best ?? 0);
    if (!higher && variant === before?.variant) return undefined;
    const others = [...this.#progress.entries].filter(([other]) => other !== id);
    this.#progress.entries = new Map([[id, { best: higher ? best : (before?.best ?? 0), variant }], ...others]);
    return higher ? "score" : "variant";
  }

  /** In a course with nothing to answer, opening a lesson completes it. */
  open(lesson: string): void {
    if (this.#weights.has(idOf(lesson, ""))) this.record(lesson, "", { best: 1 });
  }

  /** Takes in stored progress: the higher of two scores, and our own of two variants. False if it can't be read. */
  merge(text: string): boolean {
    const stored = readProgress(text, [...this.#weights.keys()]);
    const { entries, grade } = this.#progress;
    for (const [storedId, entry] of stored?.entries ?? []) {
      const id = this.#currentId(storedId);
      const ours = entries.get(id);
      entries.set(id, { best: Math.max(entry.best, ours?.best ?? 0), variant: ours?.variant ?? entry.variant });
    }
    this.#progress.grade = Math.max(grade, stored?.grade ?? 0);
    return stored !== undefined;
  }

  /** The standing to report, which is never below the `earlier` one. Its score is remembered as the grade. */
  standingAbove(earlier: Standing, passMark: number | undefined): Standing {
    const earned = this.#earned();
    const done = earned >= FULL;
    if (!this.#graded) return { completed: done || earlier.completed, passed: earlier.passed };
    // Only full credit reads as 100.
    const rounded = done ? 1 : Math.min(0.9999, Math.round(earned * 1e4) / 1e4);
    const score = Math.min(1, Math.max(rounded, this.#progress.grade, earlier.score ?? 0));
    this.#progress.grade = score;
    const passed = earlier.passed || (passMark !== undefined && score > 0 && score >= passMark);
    return { score: score || undefined, completed: score === 1 || passed || earlier.completed, passed };
  }

  #earlierIds(lesson: string, key: string): string[] {
    return (this.#aliases.get(lesson) ?? []).map((alias) => idOf(alias, key));
  }

  #currentId(id: string): string {
    return this.#renamed.get(id) ?? id;
  }

  #earned(): number {
    let [earned, total] = [0, 0];
    for (const [id, weight] of this.#weights) {
      earned += weight * (this.#progress.entries.get(id)?.best ?? 0);
      total += weight;
    }
    return total > 0 ? earned / total : 0;
  }
}
