/**
 * Makes Eleventy rebuild when the course changes. Its own watcher starts no build on a deletion, and is blind to what
 * `.gitignore` names. So the preview watches the course, and Eleventy watches one file that we touch.
 */
import { appendFileSync } from "node:fs";
import { join, sep } from "node:path";
import { SETTLE } from "../preview/watcher.ts";
import { scratchFolder } from "../scratch-folder.ts";
import type { EleventyConfig } from "./eleventy-config.ts";

/** Eleventy prints "File changed" with this name. */
const SIGNAL_NAME = "the-course";
const RETRY_MS = 500;

export class RebuildSignal {
  readonly #file = join(scratchFolder(), SIGNAL_NAME);
  #isWaiting = false;
  #isAlone = true;

  constructor(config: EleventyConfig) {
    appendFileSync(this.#file, "");
    config.addWatchTarget(this.#file.replaceAll(sep, "/"));
    config.setChokidarConfig({ awaitWriteFinish: SETTLE, ...config.chokidarConfig });
    config.on("eleventy.beforeWatch", (files) => {
      this.#isAlone = files.every((file) => file.endsWith(`/${SIGNAL_NAME}`));
      this.#isWaiting = false;
    });
  }

  /** Whether the current build is ours alone: Eleventy saw no change to a template, data or configuration. */
  get causedBuildAlone(): boolean {
    return this.#isAlone;
  }

  send(): void {
    if (this.#isWaiting) return;
    this.#isWaiting = true;
    appendFileSync(this.#file, ".");
    // Eleventy starts to watch only after its first build, so ask again until it answers.
    setTimeout(() => {
      if (!this.#isWaiting) return;
      this.#isWaiting = false;
      this.send();
    }, RETRY_MS).unref();
  }
}
