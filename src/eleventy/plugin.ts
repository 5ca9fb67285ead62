/** Hooks a course into Eleventy's build. Eleventy writes the pages, so that its collections and transforms apply. */
import { basename } from "node:path";
import { checkOutput, DEFAULT_OUTPUT } from "../build/locations.ts";
import type { PluginOptions } from "../build/options.ts";
import { PageLayouts } from "../build/page-layouts.ts";
import { printDiagnostics } from "../build/print.ts";
import { PROJECT_EVENT, type ProjectCourse } from "../build/project.ts";
import { buildSite } from "../build/site.ts";
import { SiteWriter } from "../build/site-writer.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { CourseBuild } from "./course-build.ts";
import { placeCourse } from "./course-place.ts";
import { DirectoryData } from "./directory-data.ts";
import type { BuildEvent, EleventyConfig } from "./eleventy-config.ts";
import { checkVersion, mendIncrementalBuilds, type Running } from "./internals.ts";
import { addLessonFormats } from "./lesson-formats.ts";
import { findPassthroughFiles } from "./passthrough.ts";
import { RestOfSite } from "./rest-of-site.ts";

/** The Eleventy plugin. It makes a course of the Markdown in Eleventy's input folder, or in the sub-folder `dir`. */
export async function doenetPlugin(
  config: EleventyConfig,
  { dir, host, force, markdownPlugins }: PluginOptions = {},
): Promise<void> {
  checkVersion(config);
  const place = placeCourse(config, dir);
  checkOutput(place.dir, place.output);
  const running = {} as Running;
  const rest = new RestOfSite(place);
  let data: DirectoryData | undefined;
  const project: ProjectCourse = {
    dir: place.dir,
    layoutsDir: place.layoutsDir,
    markdownPlugins,
    filters() {
      const { nunjucksFilters, nunjucksAsyncFilters } = running.templateConfig.getConfig();
      return { sync: nunjucksFilters, async: nunjucksAsyncFilters };
    },
    async findDefaults(folder) {
      data ??= await DirectoryData.open(running, place.base);
      return data.ofLessons(folder);
    },
    site: { base: place.base, find: async (targets) => rest.find(targets) },
  };
  const settings = { ...project, ...place, preview: process.env.ELEVENTY_RUN_MODE !== "build" };
  const layouts = new PageLayouts(settings);
  // Eleventy's users expect it to write over its usual folder, where they may run other tools on what it wrote.
  const isDisposable = basename(config.directories.output) === DEFAULT_OUTPUT;
  const howToForce = 'delete it, or give the plugin the option "force: true"';
  const writer = new SiteWriter({ ...place, force: force ? "any" : isDisposable ? "edited" : undefined, howToForce });
  const live = settings.preview
    ? await (await import("./live.ts")).startLive(config, { ...settings, host }, layouts, writer)
    : undefined;
  let build: CourseBuild | undefined;
  let isRunByCommand = false;

  addLessonFormats(config, place, (templateData) => build?.render(templateData));
  config.addPreprocessor("doenet-pages", "*", async (templateData) =>
    (await build?.accepts(templateData)) === false ? false : undefined,
  );
  config.on("eleventy.config", (templateConfig) => Object.assign(running, { templateConfig }));
  config.on("eleventy.extensionmap", (extensionMap) => Object.assign(running, { extensionMap }));
  config.on(PROJECT_EVENT, (receive) => {
    isRunByCommand = true;
    receive(project);
  });

  config.on("eleventy.before", async (event) => {
    if (event.incremental) await mendIncrementalBuilds();
    await live?.beforeBuild();
    data = await DirectoryData.open(running, place.base);
    rest.copies = await findPassthroughFiles(running);
    const merged = running.templateConfig.getConfig();
    const options = { ...settings, search: writes(event) && !settings.preview };
    const site = await buildSite(options, build?.site);

    for (const { inputPath } of build?.templates ?? []) delete merged.virtualTemplates[inputPath];
    const context = { options, merged, data, rest, layouts, preview: live?.preview, isIncremental: event.incremental };
    build = new CourseBuild(site, { ...context, writer: writes(event) ? writer : undefined });
    for (const template of build.templates) merged.virtualTemplates[template.inputPath] = template;
  });

  config.on("eleventy.contentMap", ({ inputPathToUrl }) => build?.settle(inputPathToUrl));

  config.on("eleventy.after", async ({ results }) => {
    if (!build) return;
    const diagnostics = await build.finish(results);
    if (live) live.preview.afterBuild(build.site, diagnostics);
    else if (!isRunByCommand) report(diagnostics);
  });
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
