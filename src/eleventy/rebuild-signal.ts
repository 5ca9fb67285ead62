/**
 * Makes Eleventy rebuild when the course changes. Its own watcher starts no build on a deletion, and is blind to what
 * `.gitignore` names. So the preview watches the course, and Eleventy watches two files that we touch.
 */
import { appendFileSync } from "node:fs";
import { join, sep } from "node:path";
import type { Change } from "../preview/preview.ts";
import { SETTLE } from "../preview/watcher.ts";
import { scratchFolder } from "../scratch-folder.ts";
import type { EleventyConfig } from "./eleventy-config.ts";

/** Eleventy prints "File changed" with these names. */
const SIGNAL_NAMES: Record<Change, string> = { lesson: "a-lesson", other: "the-course" };
const RETRY_MS = 500;

/** Whether a path that Eleventy reports as changed stands for an edit to a lesson. */
export function isLessonSignal(file: string): boolean {
  return changeOf(file) === "lesson";
}

export class RebuildSignal {
  readonly #waiting = new Set<Change>();
  #isAlone = true;

  constructor(config: EleventyConfig) {
    for (const name of Object.values(SIGNAL_NAMES)) {
      const file = join(scratchFolder(), name);
      appendFileSync(file, "");
      config.addWatchTarget(file.replaceAll(sep, "/"));
    }
    config.setChokidarConfig({ awaitWriteFinish: SETTLE, ...config.chokidarConfig });
    config.on("eleventy.beforeWatch", (files) => {
      const changes = files.map(changeOf);
      this.#isAlone = changes.every(Boolean);
      for (const change of changes) if (change) this.#waiting.delete(change);
    });
  }

  /** Whether the current build is ours alone: Eleventy saw no change to a template, data or configuration. */
  get causedBuildAlone(): boolean {
    return this.#isAlone;
  }

  send(change: Change): void {
    if (this.#waiting.has(change)) return;
    this.#waiting.add(change);
    appendFileSync(join(scratchFolder(), SIGNAL_NAMES[change]), ".");
    // Eleventy starts to watch only after its first build, so ask again until it answers.
    setTimeout(() => this.#waiting.delete(change) && this.send(change), RETRY_MS).unref();
  }

  /** Stops asking, since a new configuration has a signal of its own. */
  close(): void {
    this.#waiting.clear();
  }
}

function changeOf(file: string): Change | undefined {
  return (["lesson", "other"] as const).find((change) => file.endsWith(`/${SIGNAL_NAMES[change]}`));
}
