/** What a live preview adds to a build: watching, notices in the page, and work that can wait until after the reload. */
import type { PageLayouts } from "../build/page-layouts.ts";
import { printDiagnostics } from "../build/print.ts";
import { indexSite, lessonPages, type Page, type Site, type SiteOptions } from "../build/site.ts";
import type { SiteWriter } from "../build/site-writer.ts";
import { type BackgroundCheck, startBackgroundCheck } from "../check/background.ts";
import { isLessonName } from "../course/folder/contents/names.ts";
import type { MarkdownFile } from "../course/folder/types.ts";
import { type Diagnostic, tidyDiagnostics } from "../diagnostics/diagnostic.ts";
import { messageOf } from "../diagnostics/usage-error.ts";
import type { Activity } from "../doenetml/activity.ts";
import { isWithin } from "../paths.ts";
import { PageChanges } from "./page-changes.ts";
import { updateScript } from "./update-script.ts";
import { CourseWatcher } from "./watcher.ts";

/** Long enough for the browser to show the edit first. */
const BACKGROUND_DELAY = 700;

/** After a change to a lesson, the open pages can update themselves. After any other, they are loaded again. */
export type Change = "lesson" | "other";

/** What a preview makes of one build. */
export interface PreviewUpdate {
  /** The pages that must be written. */
  changed: Page[];
  /** What the background check has found so far. */
  findings: Diagnostic[];
  /** What to list above a page's lesson. */
  noticesOf(page: Page): Diagnostic[];
  /** What to put after a page's HTML. */
  scriptOf(page: Page): string;
}

export class Preview {
  readonly changes = new PageChanges();
  readonly #dir: string;
  readonly #layouts: PageLayouts;
  readonly #writer: SiteWriter;
  readonly #watcher: CourseWatcher;
  readonly #check: BackgroundCheck;
  /** In which build each lesson's present text was first seen. */
  readonly #seenIn = new WeakMap<MarkdownFile, number>();
  #builds = 0;
  #printed = new Set<string>();
  #timer?: NodeJS.Timeout;
  #indexing: Promise<void> = Promise.resolve();

  /** It calls `rebuild` whenever the site may be out of date. */
  constructor(options: SiteOptions, layouts: PageLayouts, writer: SiteWriter, rebuild: (change: Change) => void) {
    this.#dir = options.dir;
    this.#layouts = layouts;
    this.#writer = writer;
    this.#watcher = new CourseWatcher(options, (path) => rebuild(isLessonName(path) ? "lesson" : "other"));
    this.#check = startBackgroundCheck({ courseDir: options.dir, onFindings: () => rebuild("lesson") });
  }

  async beforeBuild(): Promise<void> {
    clearTimeout(this.#timer);
    // Both cores go to the edit until the browser shows it.
    this.#check.update([]);
    if (!this.#writer.isIntact) this.changes.forget();
    await this.#watcher.start();
    if (this.#layouts.dir) this.#watcher.add([this.#layouts.dir]);
    this.#layouts.refresh();
  }

  /** A fault in a file that has no page, such as `course.yml`, is listed on every page. `more` are the caller's own. */
  update(site: Site, more: Diagnostic[]): PreviewUpdate {
    const lessons = lessonPages(site);
    const findings = new Map(
      lessons.map((page) => [page, page.rendered.activities.flatMap((each) => this.#check.findingsOf(each))]),
    );
    const byFile = new Map<string, Diagnostic[]>(lessons.map(({ lesson }) => [lesson.source.file, []]));
    for (const each of [...site.diagnostics, ...more]) byFile.get(each.file)?.push(each);
    const shared = site.course.diagnostics.filter(({ file }) => !byFile.has(file));
    const noticesOf = (page: Page): Diagnostic[] => {
      if (!("lesson" in page)) return [];
      const inFile = byFile.get(page.lesson.source.file) ?? [];
      return tidyDiagnostics([...shared, ...inFile, ...page.rendered.diagnostics, ...(findings.get(page) ?? [])]);
    };
    return {
      changed: this.changes.find(site, (page) => [this.#layouts.fingerprint, noticesOf(page)]),
      findings: [...findings.values()].flat(),
      noticesOf,
      scriptOf: ({ path }) => updateScript(this.changes.stampOf(path)),
    };
  }

  /** Prints the diagnostics that are new, and schedules the check and the search index. */
  afterBuild(site: Site, diagnostics: Diagnostic[]): void {
    this.#watcher.add([...site.course.files.values()].filter((file) => !isWithin(this.#dir, file)));
    this.#printNew(diagnostics);
    const activities = this.#newestFirst(site);
    this.#timer = setTimeout(() => {
      this.#check.update(activities);
      const build = this.#builds;
      this.#indexing = this.#indexing
        .then(() => (build === this.#builds ? this.#index(site) : undefined))
        .catch((error) => console.warn(`The search index could not be written: ${messageOf(error)}`));
    }, BACKGROUND_DELAY).unref();
  }

  close(): void {
    clearTimeout(this.#timer);
    this.#check.close();
    this.#watcher.close();
  }

  /** The site's activities, with those of the lesson that was last edited first. */
  #newestFirst(site: Site): Activity[] {
    this.#builds++;
    const pages = lessonPages(site);
    for (const { lesson } of pages) if (!this.#seenIn.has(lesson.source)) this.#seenIn.set(lesson.source, this.#builds);
    const seenIn = ({ source }: { source: MarkdownFile }): number => this.#seenIn.get(source) ?? 0;
    return pages.sort((a, b) => seenIn(b.lesson) - seenIn(a.lesson)).flatMap(({ rendered }) => rendered.activities);
  }

  #printNew(found: Diagnostic[]): void {
    const diagnostics = tidyDiagnostics(found);
    printDiagnostics(diagnostics.filter((each) => !this.#printed.has(JSON.stringify(each))));
    this.#printed = new Set(diagnostics.map((each) => JSON.stringify(each)));
  }

  async #index(site: Site): Promise<void> {
    const { files, diagnostics } = await indexSite(site);
    // If a build has been written there meanwhile, drafts must not get into its index.
    if (this.#writer.isIntact) this.#writer.writeGroup("search", files);
    printDiagnostics(diagnostics);
  }
}
