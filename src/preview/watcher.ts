/** Watches a course folder, and the files beside it that the course uses. */
import { relative, resolve, sep } from "node:path";
import type { Watcher } from "@11ty/chokidar-with-glob-support";
import { messageOf } from "../diagnostics/usage-error.ts";
import { isWithin } from "../paths.ts";

/** How long a file must keep its size to count as saved. Eleventy's 150 ms is most of the time an edit may take. */
export const SETTLE = { stabilityThreshold: 15, pollInterval: 5 };

/** What version control and editors write all the time, and no lesson reads. */
const TOOL_FILE = /^(node_modules|\.(git|hg|svn|obsidian|vscode|idea|quarto|venv|DS_Store))$|\.sw[a-p]$|~$/;

export class CourseWatcher {
  readonly #added = new Set<string>();
  readonly #dir: string;
  readonly #output: string;
  readonly #onChange: () => void;
  #watcher?: Watcher;

  constructor({ dir, output }: { dir: string; output: string }, onChange: () => void) {
    this.#dir = dir;
    this.#output = output;
    this.#onChange = onChange;
  }

  /** Does nothing if it is already watching. */
  async start(): Promise<void> {
    if (this.#watcher) return;
    const { default: chokidar } = await import("@11ty/chokidar-with-glob-support");
    const ignored = (path: string): boolean =>
      isWithin(this.#output, resolve(path)) ||
      relative(this.#dir, path)
        .split(sep)
        .some((name) => TOOL_FILE.test(name));
    // Not persistent, so that the process ends when its server does.
    const options = {
      ignored,
      ignoreInitial: true,
      persistent: false,
      disableGlobbing: true,
      awaitWriteFinish: SETTLE,
    };
    this.#watcher = chokidar
      .watch(this.#dir, options)
      .on("all", this.#onChange)
      .on("error", (error) => console.warn(`A change to the course may go unseen: ${messageOf(error)}`));
  }

  /** Also watches these, which lie beside the course folder. */
  add(paths: string[]): void {
    this.#watcher?.add(paths.filter((path) => !this.#added.has(path)));
    for (const path of paths) this.#added.add(path);
  }

  close(): void {
    void this.#watcher?.close();
  }
}
