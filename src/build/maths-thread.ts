/** Maths is most of a cold build and needs nothing from the parser, so the second core does it. */
import { Worker } from "node:worker_threads";
import type { CourseFolder, CourseSettings, MarkdownFile } from "../course/folder/types.ts";
import { readingOrder } from "../course/outline.ts";
import type { Formulas } from "../html/typeset.ts";
import { packagePath } from "../package-files.ts";

export interface MathsJob {
  lessons: { body: string; macros: Record<string, string> }[];
  settings: CourseSettings;
}

export class MathsThread {
  readonly #worker: Worker;
  readonly #results = new Map<string, Promise<Formulas>>();

  constructor({ root, settings }: CourseFolder) {
    const files = readingOrder(root).filter(({ status }) => status === "published");
    const lessons = files.map(({ body, frontMatter }) => ({ body, macros: frontMatter.macros }));
    const waiting: ((formulas: Formulas) => void)[] = [];
    for (const { path } of files) this.#results.set(path, new Promise((resolve) => waiting.push(resolve)));
    const workerData: MathsJob = { lessons, settings };
    // If the thread fails, the build typesets the rest itself.
    this.#worker = new Worker(packagePath("dist/build/maths-worker.js"), { workerData, execArgv: [] })
      .on("message", (formulas) => waiting.shift()?.(formulas))
      .on("error", () => {})
      .on("exit", () => {
        for (const resolve of waiting) resolve(new Map());
      });
  }

  /** A lesson's formulas, once they are ready. It gives them only once, so that they can be freed. */
  async formulasOf({ path }: MarkdownFile): Promise<Formulas | undefined> {
    const formulas = await this.#results.get(path);
    if (this.#results.delete(path)) this.#worker.postMessage("used");
    return formulas;
  }

  async close(): Promise<void> {
    await this.#worker.terminate();
  }
}
