/** What a live preview adds to a build: watching, notices in the page, and work that can wait until after the reload. */

import type { IncomingMessage, ServerResponse } from "node:http";
import { printDiagnostics } from "../build/print.ts";
import type { SiteBuilder, SiteOptions, Snapshot } from "../build/site.ts";
import { type BackgroundCheck, startBackgroundCheck } from "../check/background.ts";
import type { MarkdownFile } from "../course/folder/types.ts";
import type { Lesson } from "../course/types.ts";
import { type Diagnostic, tidyDiagnostics } from "../diagnostics/diagnostic.ts";
import { messageOf } from "../diagnostics/usage-error.ts";
import type { Activity } from "../doenetml/activity.ts";
import type { EleventyConfig } from "../eleventy/eleventy-config.ts";
import { isWithin } from "../paths.ts";
import { HASHED_ASSET } from "../site/offline.ts";
import { PageChanges } from "./page-changes.ts";
import { CourseWatcher } from "./watcher.ts";

/** Long enough for the browser to show the edit first. */
const BACKGROUND_DELAY = 700;

export class Preview {
  readonly changes = new PageChanges();
  readonly #options: SiteOptions;
  readonly #builder: SiteBuilder;
  readonly #watcher: CourseWatcher;
  readonly #check: BackgroundCheck;
  /** In which build each lesson's present text was first seen. */
  readonly #seenIn = new WeakMap<MarkdownFile, number>();
  #builds = 0;
  #printed = new Set<string>();
  #timer?: NodeJS.Timeout;
  #indexing: Promise<void> = Promise.resolve();

  constructor(config: EleventyConfig, options: SiteOptions, builder: SiteBuilder) {
    this.#options = options;
    this.#builder = builder;
    this.#watcher = new CourseWatcher(config);
    // Patching the page in place would pull the DOM from under running activities.
    config.setServerOptions({ domDiff: false, middleware: [keepHashedAssets] });
    this.#check = startBackgroundCheck({ courseDir: options.dir, onFindings: () => this.#watcher.rebuild() });
    config.on("eleventy.reset", () => {
      clearTimeout(this.#timer);
      this.#check.close();
    });
  }

  async beforeBuild(layoutsDir: string): Promise<void> {
    clearTimeout(this.#timer);
    // Both cores go to the edit until the browser shows it.
    this.#check.update([]);
    if (!this.#builder.outputIsIntact || !this.#watcher.causedBuildAlone) this.changes.forget();
    await this.#watcher.start(this.#options.dir, this.#options.output);
    this.#watcher.add([layoutsDir]);
  }

  /**
   * Adds the check's findings to the snapshot, and gives what to list above each lesson. A fault in a file that has no
   * page, such as `course.yml`, is listed on them all.
   */
  noticesIn({ course, rendered, diagnostics }: Snapshot): (lesson: Lesson) => Diagnostic[] {
    const own = new Map<Lesson, Diagnostic[]>();
    for (const [lesson, result] of rendered) {
      const findings = result.activities.flatMap((activity) => this.#check.findingsOf(activity));
      diagnostics.push(...findings);
      own.set(lesson, [...result.diagnostics, ...findings]);
    }
    const files = new Set(course.lessons.map(({ source }) => source.file));
    const shared = course.diagnostics.filter(({ file }) => !files.has(file));
    return (lesson) => {
      const here = diagnostics.filter(({ file }) => file === lesson.source.file);
      return tidyDiagnostics([...shared, ...here, ...(own.get(lesson) ?? [])]);
    };
  }

  /** `selfContained`: nothing else in the project reads the lessons, so the next build can leave out unchanged ones. */
  afterBuild(snapshot: Snapshot, selfContained: boolean): void {
    if (selfContained) this.changes.commit();
    this.#watcher.add([...snapshot.course.files.values()].filter((file) => !isWithin(this.#options.dir, file)));
    this.#printNew(snapshot.diagnostics);
    const activities = this.#newestFirst(snapshot);
    this.#timer = setTimeout(() => {
      this.#check.update(activities);
      const build = this.#builds;
      this.#indexing = this.#indexing
        .then(() => (build === this.#builds ? this.#index(snapshot) : undefined))
        .catch((error) => console.warn(`The search index could not be written: ${messageOf(error)}`));
    }, BACKGROUND_DELAY).unref();
  }

  #newestFirst({ rendered }: Snapshot): Activity[] {
    this.#builds++;
    for (const { source } of rendered.keys()) if (!this.#seenIn.has(source)) this.#seenIn.set(source, this.#builds);
    const age = ({ source }: Lesson): number => this.#builds - (this.#seenIn.get(source) ?? 0);
    return [...rendered].sort(([a], [b]) => age(a) - age(b)).flatMap(([, { activities }]) => activities);
  }

  #printNew(found: Diagnostic[]): void {
    const diagnostics = tidyDiagnostics(found);
    printDiagnostics(diagnostics.filter((each) => !this.#printed.has(JSON.stringify(each))));
    this.#printed = new Set(diagnostics.map((each) => JSON.stringify(each)));
  }

  async #index({ course, rendered }: Snapshot): Promise<void> {
    const { search } = this.#builder;
    const add = search.start(course);
    for (const [lesson, result] of rendered) add?.(lesson, result);
    const diagnostics: Diagnostic[] = [];
    const files = await search.finish(course, diagnostics);
    // If a build has been written there meanwhile, drafts must not get into its index.
    if (this.#builder.outputIsIntact) this.#builder.output.writeGroup("search", files);
    printDiagnostics(diagnostics);
  }
}

/** Otherwise each reload would fetch and compile the viewer, and the fonts, again. */
function keepHashedAssets(request: IncomingMessage, response: ServerResponse, next: () => void): void {
  if (HASHED_ASSET.test(request.url ?? "")) {
    response.setHeader("cache-control", "max-age=3600, immutable");
  }
  next();
}
