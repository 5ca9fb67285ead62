/** One of Eleventy's builds, as the course takes part in it. The methods are in the order in which they are called. */
import { existsSync, rmSync, writeFileSync } from "node:fs";
import { join, posix, relative, resolve, sep } from "node:path";
import { setImmediate } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import { placeOfPath } from "../build/locations.ts";
import type { PageLayouts } from "../build/page-layouts.ts";
import { buildSite, type Page, type Site, type SiteOptions } from "../build/site.ts";
import type { SiteWriter } from "../build/site-writer.ts";
import { type Diagnostic, diagnose, tidyDiagnostics } from "../diagnostics/diagnostic.ts";
import { isWithin } from "../paths.ts";
import type { Preview, PreviewUpdate } from "../preview/preview.ts";
import type { CoursePlace } from "./course-place.ts";
import type { DirectoryData } from "./directory-data.ts";
import type { MergedConfig, TemplateData, VirtualTemplate, Written } from "./eleventy-config.ts";
import { findReservedKeys } from "./front-matter.ts";
import { belongsToLesson, hasFrontMatter, isWithheld, withholds, withoutWithheldSolutions } from "./own-files.ts";
import type { RestOfSite } from "./rest-of-site.ts";
import { hasEleventyLayout, templateOf } from "./templates.ts";

const HTML_FILE = /\.html$/i;

interface BuildContext {
  options: SiteOptions & CoursePlace;
  merged: MergedConfig;
  data: DirectoryData;
  rest: RestOfSite;
  layouts: PageLayouts;
  /** Absent in a dry run, and when the pages go to JSON. */
  writer?: SiteWriter;
  preview?: Preview;
  isIncremental: boolean;
}

export class CourseBuild {
  site: Site;
  /** The course's pages that Eleventy must write. */
  readonly templates: VirtualTemplate[];
  readonly #context: BuildContext;
  #update?: PreviewUpdate;
  #pages = new Map<string, Page>();
  /** The paths of our pages that Eleventy has come to, and that no template of the project's replaces. */
  readonly #accepted = new Set<string>();
  readonly #ownTemplates: TemplateData[] = [];
  readonly #diagnostics: Diagnostic[] = [];
  readonly #withheldCopies = new Map<string, string | undefined>();
  #anyWrapped = false;

  constructor(site: Site, context: BuildContext) {
    this.site = site;
    this.#context = context;
    this.#review();
    const { layouts, merged, options } = context;
    this.templates = (this.#update?.changed ?? site.pages).map((page) =>
      templateOf(page, {
        course: site.course,
        base: options.base,
        layouts,
        merged,
        notices: this.#update?.noticesOf(page),
      }),
    );
  }

  /** Whether Eleventy should go on with a template, ours or the project's. It may change `data`. */
  async accepts(data: TemplateData): Promise<boolean> {
    const page = this.#pages.get(data.doenetPage ?? "");
    if (!page) {
      const isKept = await this.#keepsOwn(data);
      if (isKept) this.#ownTemplates.push(data);
      return isKept;
    }
    // The course has already followed a computed permalink, and has made its links to match.
    const { permalink } = data;
    if (data.eleventyComputed?.permalink !== undefined)
      data.eleventyComputed = { ...data.eleventyComputed, permalink: () => permalink };
    // A page or a copied file of the project's, such as its own `404.njk`, replaces the page that we would generate.
    const { options, rest } = this.#context;
    const target = join(options.output, page.path);
    const isReplaced =
      "view" in page &&
      (rest.copies.has(options.base + page.path) ||
        this.#ownTemplates.some(({ page }) => resolve(page.outputPath || "") === target));
    if (!isReplaced) this.#accepted.add(page.path);
    return !isReplaced;
  }

  /** Eleventy knows every URL now, and has written no page. This settles the links to them, and writes our files. */
  async settle(urls: Record<string, (string | false)[]>): Promise<void> {
    const { options, rest, writer, layouts, isIncremental } = this.#context;
    const ours = new Set(this.templates.map(({ inputPath }) => join(options.input, inputPath)));
    // When an incremental build only copies a file, Eleventy looks at no template.
    if (!isIncremental || Object.keys(urls).length > 0)
      rest.setTemplates(urls, (path) => ours.has(resolve(path)), this.site);
    await this.#setAsideWithheldCopies();
    const { targets, urls: assumed } = this.site.course.siteLinks;
    if (!isDeepStrictEqual(rest.find(targets) ?? assumed, assumed)) {
      this.site = await buildSite(options, this.site);
      this.#review();
    }
    if (!writer) return;
    const pages = this.site.pages.filter(({ path }) => this.#accepted.has(path));
    const draw = async (page: Page) =>
      (await layouts.layOut(this.site.course, page, { notices: this.#update?.noticesOf(page) })).html;
    const taken = rest.takenPaths;
    for (const path of this.#accepted) taken.delete(path);
    this.#diagnostics.push(...(await writer.begin(this.site, { pages, draw, taken })));
    writer.expectPages([...this.#accepted]);
  }

  /** The HTML of one of our pages. */
  async render(data: TemplateData): Promise<string | undefined> {
    const page = this.#pages.get(data.doenetPage ?? "");
    if (!page) return undefined;
    // Pagefind is still being fed, which needs the event loop.
    if (this.site.search) await setImmediate();
    const bare = Boolean(data.layout);
    this.#anyWrapped ||= bare;
    const options = {
      bare,
      notices: this.#update?.noticesOf(page),
      variables: { page: data.page, eleventy: data.eleventy },
    };
    const { html, faults } = await this.#context.layouts.layOut(this.site.course, page, options);
    this.#diagnostics.push(...faults);
    const whole = html + (this.#update?.scriptOf(page) ?? "");
    // Reading a character makes V8 join the pieces now, so that a thousand pages are not all held twice.
    whole.charCodeAt(0);
    return whole;
  }

  /** Completes the output folder, and gives all that the build has found. */
  async finish(results: Written[]): Promise<Diagnostic[]> {
    const { options, writer, preview, isIncremental } = this.#context;
    const files = results
      .map(({ outputPath }) => resolve(outputPath || ""))
      .filter((file) => isWithin(options.output, file));
    const paths = files.map((file) => relative(options.output, file).replaceAll(sep, "/"));
    if (writer) {
      this.#mendCopies();
      this.#diagnostics.push(...writer.recordPages(paths, isIncremental), ...(await writer.finish(this.site)));
    }
    // If nothing else in the project reads the lessons, the next build can leave out unchanged ones.
    if (!this.#anyWrapped && this.#ownTemplates.length === 0) preview?.changes.markWritten(paths);
    else preview?.changes.forget();
    return tidyDiagnostics([
      ...this.site.diagnostics,
      ...this.#warnings(),
      ...(this.#update?.findings ?? []),
      ...this.#diagnostics,
    ]);
  }

  #review(): void {
    this.#pages = new Map(this.site.pages.map((page) => [page.path, page]));
    this.#update = this.#context.preview?.update(this.site, this.#warnings());
  }

  #warnings(): Diagnostic[] {
    const { layouts, merged } = this.#context;
    return [
      ...findReservedKeys(this.site.course),
      ...layouts.findMissing(this.site, (name) => hasEleventyLayout(merged, name)),
    ];
  }

  /** Outside the course folder, the project's templates are none of our business. */
  async #keepsOwn(data: TemplateData): Promise<boolean> {
    const { options, rest, merged } = this.#context;
    const file = resolve(data.page.inputPath);
    const isVirtual = Object.hasOwn(merged.virtualTemplates, relative(options.input, file).replaceAll(sep, "/"));
    if (!isWithin(options.dir, file) || isVirtual) return true;
    if (await isWithheld(file, this.site, this.#context.data)) return false;
    if (!HTML_FILE.test(file)) return true;

    const place = placeOfPath(file);
    const own = { draft: { value: data.draft, place }, release: { value: data.release, place } };
    if (withholds(own, this.site.folder) || belongsToLesson(file, this.site)) return false;
    if (!hasFrontMatter(file)) {
      if ([...rest.copies.values()].includes(file)) return false;
      // Its braces may be TeX or JavaScript.
      data.templateEngineOverride = false;
    }
    const path = posix.join(
      data.page.filePathStem.slice(1 + options.base.length).replace(/(^|\/)index$/, ""),
      "index.html",
    );
    const rival = data.permalink === undefined ? this.#pages.get(path) : undefined;
    if (!rival || !("lesson" in rival)) return true;
    const message = `This page is left out, because ${rival.lesson.source.path} has its address.`;
    this.#diagnostics.push(diagnose("output-conflict", place, message, "Rename one of them."));
    return false;
  }

  /** Takes withheld files out of those that lessons may link to, unless the course itself publishes them. */
  async #setAsideWithheldCopies(): Promise<void> {
    const { rest, merged, data } = this.#context;
    const published = new Set(this.site.course.files.values());
    for (const [path, source] of rest.copies) {
      const copy = resolve(merged.directories.output, path);
      const isLeftOut = !published.has(source) && (await isWithheld(source, this.site, data));
      const text = isLeftOut ? undefined : await withoutWithheldSolutions(source, this.site);
      if (isLeftOut) rest.copies.delete(path);
      if (copy !== source && (isLeftOut || text !== undefined)) this.#withheldCopies.set(copy, text);
    }
    // A build that fails never finishes, but Eleventy has started to copy by now.
    if (this.#context.writer && this.#withheldCopies.size > 0) process.once("exit", this.#mendCopies);
  }

  /** Nothing can keep Eleventy from copying a file, so a withheld one is removed or cut as soon as it has been. */
  readonly #mendCopies = (): void => {
    process.off("exit", this.#mendCopies);
    for (const [copy, text] of this.#withheldCopies) {
      if (text === undefined) rmSync(copy, { force: true });
      else if (existsSync(copy)) writeFileSync(copy, text);
    }
  };
}
