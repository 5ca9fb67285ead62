/**
 * Tells Eleventy when a course changes. Its own watcher starts no build on a deletion, and is blind to what
 * `.gitignore` names. So we watch the course, and Eleventy watches one file that we touch.
 */
import { appendFileSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative, resolve, sep } from "node:path";
import type { Watcher } from "@11ty/chokidar-with-glob-support";
import { messageOf } from "../diagnostics/usage-error.ts";
import type { EleventyConfig } from "../eleventy/eleventy-config.ts";
import { isWithin } from "../paths.ts";

/** How long a file must keep its size to count as saved. Eleventy's 150 ms is a third of the time an edit may take. */
const SETTLE = { stabilityThreshold: 15, pollInterval: 5 };

let scratch: string | undefined;

/** A folder that lasts as long as this process, whatever happens to Eleventy's configuration. */
export function scratchFolder(): string {
  if (scratch) return scratch;
  const folder = mkdtempSync(join(tmpdir(), "doenet-course-"));
  process.once("exit", () => rmSync(folder, { recursive: true, force: true }));
  scratch = folder;
  return folder;
}

export class CourseWatcher {
  readonly #signal = join(scratchFolder(), "the-course");
  readonly #added = new Set<string>();
  #watcher?: Watcher;
  #waiting = false;
  #alone = true;

  constructor(config: EleventyConfig) {
    appendFileSync(this.#signal, "");
    config.addWatchTarget(this.#signal.replaceAll(sep, "/"));
    config.watchIgnores.add("**/*.{md,markdown,qmd}");
    config.setChokidarConfig({ awaitWriteFinish: SETTLE, ...config.chokidarConfig });
    config.on("eleventy.beforeWatch", (files) => {
      this.#alone = files.every((file) => file.endsWith("/the-course"));
      this.#waiting = false;
    });
    config.on("eleventy.reset", () => void this.#watcher?.close());
  }

  /** Whether the current build is ours alone: Eleventy saw no change to a template, data or configuration. */
  get causedBuildAlone(): boolean {
    return this.#alone;
  }

  async start(dir: string, output: string): Promise<void> {
    if (this.#watcher) return;
    const { default: chokidar } = await import("@11ty/chokidar-with-glob-support");
    const ignored = (path: string): boolean =>
      isWithin(output, resolve(path)) || relative(dir, path).split(sep).some(isToolFile);
    // Not persistent, so that the process ends when Eleventy's server does.
    const options = {
      ignored,
      ignoreInitial: true,
      persistent: false,
      disableGlobbing: true,
      awaitWriteFinish: SETTLE,
    };
    this.#watcher = chokidar
      .watch(dir, options)
      .on("all", () => this.rebuild())
      .on("error", (error) => console.warn(`A change to the course may go unseen: ${messageOf(error)}`));
  }

  /** Also watches these, which lie beside the course folder. */
  add(paths: string[]): void {
    this.#watcher?.add(paths.filter((path) => !this.#added.has(path)));
    for (const path of paths) this.#added.add(path);
  }

  rebuild(): void {
    if (this.#waiting) return;
    this.#waiting = true;
    appendFileSync(this.#signal, ".");
    // Eleventy starts to watch only after its first build, so ask again until it answers.
    setTimeout(() => {
      if (!this.#waiting) return;
      this.#waiting = false;
      this.rebuild();
    }, 500).unref();
  }
}

/** What version control and editors write all the time, and no lesson reads. */
function isToolFile(name: string): boolean {
  return /^(node_modules|\.(git|hg|svn|obsidian|vscode|idea|quarto|venv|DS_Store))$|\.sw[a-p]$|~$/.test(name);
}
