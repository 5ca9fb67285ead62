/** Watches a course folder, and the files beside it that the course uses. */
import { statSync } from "node:fs";
import { relative, resolve, sep } from "node:path";
import type { Watcher } from "@11ty/chokidar-with-glob-support";
import { messageOf } from "../diagnostics/usage-error.ts";
import { isWithin } from "../paths.ts";

/** How long a file must keep its size to count as saved. Eleventy's 150 ms is most of the time an edit may take. */
export const SETTLE = { stabilityThreshold: 15, pollInterval: 5 };
const LOOK_FOR_FOLDER_MS = 300;

/** What version control and editors write all the time, and no lesson reads. */
const TOOL_FILE = /^(node_modules|\.(git|hg|svn|obsidian|vscode|idea|quarto|venv|DS_Store))$|\.sw[a-p]$|~$/;

export class CourseWatcher {
  readonly #added = new Set<string>();
  readonly #dir: string;
  readonly #output: string;
  readonly #onChange: (path: string) => void;
  #watcher?: Watcher;
  #timer?: NodeJS.Timeout;
  /** Of the folder that is being watched. */
  #identity?: string;

  constructor({ dir, output }: { dir: string; output: string }, onChange: (path: string) => void) {
    this.#dir = dir;
    this.#output = output;
    this.#onChange = onChange;
  }

  /** Does nothing if it is already watching. */
  async start(): Promise<void> {
    if (this.#timer) return;
    // A watcher dies with its folder, which a change of branch or a syncing program may take away and put back.
    this.#timer = setInterval(async () => {
      if (identityOf(this.#dir) === this.#identity) return;
      (await this.#watch()).on("ready", () => this.#onChange(this.#dir));
      this.#onChange(this.#dir);
    }, LOOK_FOR_FOLDER_MS).unref();
    await this.#watch();
  }

  /** Also watches these, which lie beside the course folder. */
  add(paths: string[]): void {
    this.#watcher?.add(paths.filter((path) => !this.#added.has(path)));
    for (const path of paths) this.#added.add(path);
  }

  close(): void {
    clearInterval(this.#timer);
    void this.#watcher?.close();
  }

  async #watch(): Promise<Watcher> {
    this.#identity = identityOf(this.#dir);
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
    void this.#watcher?.close();
    this.#watcher = chokidar
      .watch([this.#dir, ...this.#added], options)
      .on("all", (event, path) => {
        // Where a new folder gets the old one's inode and no time of birth, only this tells the two apart.
        if (event === "unlinkDir" && resolve(path) === this.#dir) this.#identity = undefined;
        this.#onChange(path);
      })
      .on("error", (error) => console.warn(`A change to the course may go unseen: ${messageOf(error)}`));
    return this.#watcher;
  }
}

/** Differs for a folder that has taken another's place. */
function identityOf(dir: string): string {
  try {
    const { dev, ino, birthtimeMs, ctimeMs } = statSync(dir);
    // A disk that keeps no time of birth reports the time of the last change.
    return `${dev}:${ino}:${birthtimeMs === ctimeMs ? "" : birthtimeMs}`;
  } catch {
    return "absent";
  }
}
