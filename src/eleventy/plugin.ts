/** Hooks a course into Eleventy's build. */
import { join, resolve } from "node:path";
import { checkOutput } from "../build/locations.ts";
import { SiteBuilder, type SiteOptions, type Snapshot } from "../build/site.ts";
import type { Course } from "../course/types.ts";
import { type Diagnostic, tidyDiagnostics } from "../diagnostics/diagnostic.ts";
import { createLayouts, type Layouts } from "../site/layouts.ts";
import type { BuildEvent, EleventyConfig, MergedConfig } from "./eleventy-config.ts";
import { type Page, pagesOf } from "./pages.ts";

const LESSON_FORMATS = ["md", "markdown", "qmd"];

export interface BuiltCourse {
  course: Course;
  diagnostics: Diagnostic[];
  /** Every file of the site, from the output folder, with `/`, sorted. */
  files: string[];
}

export interface CourseOptions extends SiteOptions {
  /** Whether the course folder is Eleventy's input, with the project's own templates and data around it. */
  inProject: boolean;
  /** Hears of each build that is not a preview. */
  onBuilt?(built: BuiltCourse): void;
}

interface PageData {
  layout?: unknown;
  permalink?: unknown;
  page: { rawInput?: string; outputPath?: string | false };
  doenetPage?: string;
}

export async function addCourse(config: EleventyConfig, options: CourseOptions): Promise<void> {
  checkOutput(options.dir, options.output);
  const layoutsDir = join(options.projectDir, "layouts");
  const builder = new SiteBuilder(options);
  const preview = options.preview
    ? new (await import("../preview/preview.ts")).Preview(config, options, builder)
    : undefined;
  let merged: MergedConfig;
  let layouts: Layouts | undefined;
  let snapshot: Snapshot;
  let pages = new Map<string, Page>();
  let ownTemplates: PageData[] = [];
  let anyWrapped = false;

  // The course decides which files are lessons. Each reaches Eleventy as an empty template with its data.
  config.addTemplateFormats(LESSON_FORMATS);
  config.ignores.add(`**/*.{${LESSON_FORMATS}}`);
  config.addExtension(LESSON_FORMATS, {
    read: false,
    compileOptions: { permalink: "raw", cache: false },
    isIncrementalMatch: () => true,
    compile: (text: string) => (data: PageData) => {
      const page = pages.get(data.doenetPage ?? "");
      // The strings of `eleventyComputed` come this way too.
      if (!page || text !== data.page.rawInput) return text;
      anyWrapped ||= Boolean(data.layout);
      const html = page.render(Boolean(data.layout));
      // Reading a character makes V8 join the pieces now, so that a thousand pages are not all held twice.
      html.charCodeAt(0);
      return html;
    },
  });

  // A template of the project's, such as its own `404.njk`, replaces the page that we would generate there.
  config.addPreprocessor("doenet-generated-pages", "*", (data: PageData) => {
    if (!data.doenetPage) ownTemplates.push(data);
    if (!pages.get(data.doenetPage ?? "")?.generated) return undefined;
    const target = join(options.output, `${data.permalink}`);
    return ownTemplates.some(({ page }) => resolve(page.outputPath || "") === target) ? false : undefined;
  });

  config.on("eleventy.config", (templateConfig) => {
    merged = templateConfig.getConfig();
  });

  config.on("eleventy.before", async (build) => {
    await preview?.beforeBuild(layoutsDir);
    snapshot = await builder.read(writes(build));
    if (writes(build)) builder.begin(snapshot);

    for (const inputPath of pages.keys()) delete merged.virtualTemplates[inputPath];
    // Keeping the old ones saves compiling them again.
    const latest = createLayouts(layoutsDir);
    if (latest.fingerprint !== layouts?.fingerprint) layouts = latest;
    const project = options.inProject ? { config, merged } : undefined;
    const all = pagesOf(snapshot, { layouts, layoutsDir, project, noticesOf: preview?.noticesIn(snapshot) });
    pages = new Map((preview?.changes.among(all, snapshot.course) ?? all).map((page) => [page.inputPath, page]));
    for (const [inputPath, page] of pages) {
      merged.virtualTemplates[inputPath] = { inputPath, content: "", data: { ...page.data(), doenetPage: inputPath } };
    }
    ownTemplates = [];
    anyWrapped = false;
  });

  config.on("eleventy.after", async ({ results, ...build }) => {
    const written = results.map(({ outputPath, content }) => ({ outputPath: resolve(outputPath || ""), content }));
    if (writes(build)) await builder.finish(snapshot, written, build.incremental);
    if (preview) return preview.afterBuild(snapshot, !anyWrapped && ownTemplates.length === 0);
    const { course, diagnostics } = snapshot;
    options.onBuilt?.({ course, diagnostics: tidyDiagnostics(diagnostics), files: builder.output.files });
  });
}

/** Eleventy does not tell a plugin of a dry run. */
function writes({ outputMode }: BuildEvent): boolean {
  return outputMode === "fs" && !process.argv.includes("--dryrun");
}
