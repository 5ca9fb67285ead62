/** Outcomes by content, a file each, so that an interrupted run keeps what it finished. */
import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { cacheFolder, digest, packageFingerprint, quietly } from "../cache-folder.ts";
import type { Activity } from "../doenetml/activity.ts";
import { type Outcome, subjectOf } from "./findings.ts";

const KEPT_DAYS = 30;

export function contentKey(activity: Activity, variants: number): string {
  return digest(packageFingerprint(), JSON.stringify(subjectOf(activity)), String(variants));
}

/** It only saves time: whatever can't be read or written is passed over. */
export class OutcomeCache {
  readonly #folder: string;

  constructor(courseDir: string) {
    this.#folder = cacheFolder(courseDir, "check");
  }

  get(key: string): Outcome | undefined {
    return quietly(() => {
      const [checksum, json = ""] = readFileSync(join(this.#folder, key), "utf8").split("\n");
      return checksum === digest(key, json) ? JSON.parse(json) : undefined;
    });
  }

  set(key: string, outcome: Outcome): void {
    // Passing a limit depends on the limit, and on how busy the machine was.
    if (outcome.findings.some(({ code }) => code === "activity-too-heavy")) return;
    const json = JSON.stringify(outcome);
    quietly(() => {
      mkdirSync(this.#folder, { recursive: true });
      writeFileSync(join(this.#folder, key), `${digest(key, json)}\n${json}`);
    });
  }

  /** Removes old outcomes that the course no longer has a use for. */
  prune(inUse: ReadonlySet<string>): void {
    const oldest = Date.now() - KEPT_DAYS * 24 * 60 * 60 * 1000;
    quietly(() => {
      const unused = readdirSync(this.#folder).filter((key) => !inUse.has(key));
      for (const file of unused.map((key) => join(this.#folder, key)))
        if (statSync(file).mtimeMs < oldest) rmSync(file);
    });
  }
}
