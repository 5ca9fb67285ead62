/** Hooks a course into Eleventy's build. Eleventy writes the pages, so that its collections and transforms apply. */
import { join, relative, resolve, sep } from "node:path";
import { checkOutput } from "../build/locations.ts";
import { PageLayouts } from "../build/page-layouts.ts";
import { printDiagnostics } from "../build/print.ts";
import { buildSite, type Page, type Site, type SiteOptions } from "../build/site.ts";
import { SiteWriter } from "../build/site-writer.ts";
import { type Diagnostic, tidyDiagnostics } from "../diagnostics/diagnostic.ts";
import { isWithin } from "../paths.ts";
import type { PreviewUpdate } from "../preview/preview.ts";
import type { BuildEvent, EleventyConfig, MergedConfig } from "./eleventy-config.ts";
import { findReservedKeys } from "./front-matter.ts";
import { hasEleventyLayout, templateOf } from "./templates.ts";

const LESSON_FORMATS = ["md", "markdown", "qmd"];

interface PageData {
  layout?: unknown;
  page: { rawInput?: string; outputPath?: string | false };
  doenetPage?: string;
}

export async function addCourse(config: EleventyConfig, options: SiteOptions): Promise<void> {
  checkOutput(options.dir, options.output);
  const layouts = new PageLayouts(options);
  const writer = new SiteWriter(options);
  const live = options.preview ? await startPreview(config, options, layouts, writer) : undefined;
  let merged: MergedConfig;
  let site: Site;
  let update: PreviewUpdate | undefined;
  let found: (readonly Diagnostic[])[] = [];
  let pages = new Map<string, Page>();
  let inputPaths: string[] = [];
  let ownTemplates: PageData[] = [];
  let anyWrapped = false;

  // The course decides which files are lessons. Each reaches Eleventy as an empty template with its data.
  config.addTemplateFormats(LESSON_FORMATS);
  config.ignores.add(`**/*.{${LESSON_FORMATS}}`);
  config.addExtension(LESSON_FORMATS, {
    read: false,
    compileOptions: { permalink: "raw", cache: false },
    isIncrementalMatch: () => true,
    compile: (text: string) => async (data: PageData) => {
      const page = pages.get(data.doenetPage ?? "");
      // The strings of `eleventyComputed` come this way too.
      if (!page || text !== data.page.rawInput) return text;
      const bare = Boolean(data.layout);
      anyWrapped ||= bare;
      const { html, faults } = await layouts.layOut(site.course, page, { bare, notices: update?.noticesOf(page) });
      found.push(faults);
      const whole = html + (update?.scriptOf(page) ?? "");
      // Reading a character makes V8 join the pieces now, so that a thousand pages are not all held twice.
      whole.charCodeAt(0);
      return whole;
    },
  });

  // A template of the project's, such as its own `404.njk`, replaces the page that we would generate there.
  config.addPreprocessor("doenet-generated-pages", "*", (data: PageData) => {
    const ours = pages.get(data.doenetPage ?? "");
    if (!ours) ownTemplates.push(data);
    if (!ours || "lesson" in ours) return undefined;
    const target = join(options.output, ours.path);
    return ownTemplates.some(({ page }) => resolve(page.outputPath || "") === target) ? false : undefined;
  });

  config.on("eleventy.config", (templateConfig) => {
    merged = templateConfig.getConfig();
  });

  config.on("eleventy.before", async (build) => {
    await live?.preview.beforeBuild();
    if (!live?.signal.causedBuildAlone) live?.preview.changes.forget();
    site = await buildSite({ ...options, search: writes(build) && !options.preview }, site);
    const more = [
      ...findReservedKeys(site.course),
      ...layouts.findMissing(site, (name) => hasEleventyLayout(merged, name)),
    ];
    update = live?.preview.update(site, more);
    found = [site.diagnostics, more, update?.findings ?? []];
    if (writes(build)) {
      const written = update?.changed ?? site.pages;
      const draw = async (page: Page) => (await layouts.layOut(site.course, page)).html;
      found.push(await writer.begin(site, { pages: written, draw, taken: new Set() }));
      writer.expectPages(written.map(({ path }) => path));
    }

    for (const inputPath of inputPaths) delete merged.virtualTemplates[inputPath];
    pages = new Map((update?.changed ?? site.pages).map((page) => [page.path, page]));
    const templates = [...pages.values()].map((page) =>
      templateOf(page, { course: site.course, layouts, merged, notices: update?.noticesOf(page) }),
    );
    for (const template of templates) merged.virtualTemplates[template.inputPath] = template;
    inputPaths = templates.map(({ inputPath }) => inputPath);
    ownTemplates = [];
    anyWrapped = false;
  });

  config.on("eleventy.after", async ({ results, ...build }) => {
    if (writes(build)) {
      const contents = new Map<string, string | Uint8Array>();
      for (const { outputPath, content } of results) {
        const file = resolve(outputPath || "");
        if (isWithin(options.output, file)) contents.set(relative(options.output, file).replaceAll(sep, "/"), content);
      }
      found.push(writer.recordPages(contents, build.incremental), await writer.finish(site));
    }
    if (!live) return report(tidyDiagnostics(found.flat()));
    // If nothing else in the project reads the lessons, the next build can leave out unchanged ones.
    if (!anyWrapped && ownTemplates.length === 0) live.preview.changes.markWritten([...pages.keys()]);
    else live.preview.changes.forget();
    live.preview.afterBuild(site, found.flat());
  });
}

async function startPreview(config: EleventyConfig, options: SiteOptions, layouts: PageLayouts, writer: SiteWriter) {
  const [{ Preview }, { SERVER_OPTIONS }, { RebuildSignal }] = await Promise.all([
    import("../preview/preview.ts"),
    import("../preview/server.ts"),
    import("./rebuild-signal.ts"),
  ]);
  const signal = new RebuildSignal(config);
  const preview = new Preview(options, layouts, writer, () => signal.send());
  config.watchIgnores.add(`**/*.{${LESSON_FORMATS}}`);
  config.setServerOptions(SERVER_OPTIONS);
  config.on("eleventy.reset", () => preview.close());
  return { preview, signal };
}

function report(diagnostics: Diagnostic[]): void {
  printDiagnostics(diagnostics);
  const failed = diagnostics.some(({ severity }) => severity === "error");
  if (failed && process.env.ELEVENTY_SOURCE === "cli") process.exitCode = 1;
}

/** Eleventy does not tell a plugin of a dry run. */
function writes({ outputMode }: BuildEvent): boolean {
  return outputMode === "fs" && !process.argv.includes("--dryrun");
}
