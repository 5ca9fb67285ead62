/** Puts a site's pages into their layouts. */
import { join } from "node:path";
import type { Course } from "../course/types.ts";
import { type Diagnostic, diagnose } from "../diagnostics/diagnostic.ts";
import { messageOf } from "../diagnostics/usage-error.ts";
import { createLayouts, type LayoutFilters, type Layouts } from "../site/layouts.ts";
import { lessonView, type PageView } from "../site/pages.ts";
import { type CourseLocation, placeOfPath } from "./locations.ts";
import type { ProjectSettings } from "./project.ts";
import { lessonPages, type Page, type Site } from "./site.ts";

/** Nunjucks gives the chain of templates, each as "(file) [Line 3, Column 7]", and then the fault. */
const TEMPLATE_IN_ERROR = /\((.+\.njk)\)(?: \[Line (\d+))?/g;

export interface LayOutOptions {
  /** What to list above a lesson in the preview. */
  notices?: Diagnostic[];
  /** Give just the lesson, because a layout of Eleventy's is to wrap it. */
  bare?: boolean;
  /** Eleventy's `page` and `eleventy`, which its filters read. */
  variables?: Record<string, unknown>;
}

export interface LaidOut {
  html: string;
  faults: Diagnostic[];
}

export class PageLayouts {
  /** The project's own templates. It may not exist. */
  readonly dir?: string;
  readonly #filters?: LayoutFilters;
  readonly #views = new WeakMap<Page, PageView>();
  #layouts: Layouts;

  constructor({ projectDir, layoutsDir = join(projectDir, "layouts"), filters }: CourseLocation & ProjectSettings) {
    this.dir = layoutsDir || undefined;
    this.#filters = filters;
    this.#layouts = createLayouts(this.dir, this.#filters);
  }

  /** Changes with any template. */
  get fingerprint(): string {
    return this.#layouts.fingerprint;
  }

  /** Reads the templates again. If none has changed it keeps the old ones, which are already compiled. */
  refresh(): void {
    const latest = createLayouts(this.dir, this.#filters);
    if (latest.fingerprint !== this.fingerprint) this.#layouts = latest;
  }

  /** Whether `layout: name` in front matter names one of the project's templates. */
  has(name: string): boolean {
    return this.#layouts.has(name);
  }

  /** One warning for each layout that lessons ask for and that is neither here nor `elsewhere`. */
  findMissing(site: Site, elsewhere: (name: string) => boolean = () => false): Diagnostic[] {
    const seen = new Set<string>();
    return lessonPages(site).flatMap(({ lesson: { source } }) => {
      const { layout, lines } = source.frontMatter;
      if (layout === undefined || seen.has(layout)) return [];
      seen.add(layout);
      if (this.has(layout) || elsewhere(layout)) return [];
      const message = `There is no layout "${layout}", so the lessons that ask for it get the usual one.`;
      const hint = this.dir
        ? `Remove the line, or write the template "${placeOfPath(this.dir).file}/${layout}.njk".`
        : "Remove the line, or add the layout to Eleventy's.";
      return diagnose("layout-missing", { file: source.file, line: lines.layout ?? 1 }, message, hint);
    });
  }

  /** The variables of a page's layout, without the lesson's HTML. They are worked out once, with the first `notices`. */
  viewOf(course: Course, page: Page, notices?: Diagnostic[]): PageView {
    if ("view" in page) return page.view;
    const withoutHtml = Object.create(page.rendered, { html: { value: "" } });
    const view = this.#views.get(page) ?? lessonView(course, page.lesson, withoutHtml, notices);
    this.#views.set(page, view);
    return view;
  }

  /** A page's HTML. If a template of the project's has a fault, the page gets the usual layout. */
  async layOut(course: Course, page: Page, { notices, bare, variables }: LayOutOptions = {}): Promise<LaidOut> {
    const own = this.viewOf(course, page, notices);
    const view = {
      page: { url: `/${own.url}` },
      ...variables,
      ...own,
      ...("lesson" in page && { content: page.rendered.html }),
    };
    const draw = (layouts: Layouts) => (bare ? layouts.renderBare(view) : layouts.render(view));
    try {
      return { html: await draw(this.#layouts), faults: [] };
    } catch (error) {
      return { html: await draw(createLayouts()), faults: [this.#faultOf(error)] };
    }
  }

  #faultOf(error: unknown): Diagnostic {
    const text = messageOf(error);
    const [, file = this.dir ?? ".", line = 1] = [...text.matchAll(TEMPLATE_IN_ERROR)].at(-1) ?? [];
    const message = `This template can't be used: ${text.trim().split("\n").at(-1)?.trim()}`;
    const hint = "Mend it, or remove it. Until then the pages get the usual layout.";
    return diagnose("layout-failed", { ...placeOfPath(file), line: Number(line) }, message, hint);
  }
}
