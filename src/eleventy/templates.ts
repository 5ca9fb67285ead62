/** A site's pages, as the templates that Eleventy is given. It never reads a lesson's file itself. */
import { existsSync, statSync } from "node:fs";
import { posix, resolve } from "node:path";
import type { PageLayouts } from "../build/page-layouts.ts";
import type { Page } from "../build/site.ts";
import type { Course } from "../course/types.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { isWithin } from "../paths.ts";
import type { MergedConfig, VirtualTemplate } from "./eleventy-config.ts";
import { dataOf } from "./front-matter.ts";
import { LESSON_ENGINE } from "./lesson-formats.ts";

/** Importing a collection puts a page after the project's own templates, which may take its place. */
const GENERATED_DATA = {
  layout: false,
  eleventyExcludeFromCollections: true,
  eleventyImport: { collections: ["all"] },
};

export interface TemplateContext {
  course: Course;
  /** The course's path from the input folder, and its URL. */
  base: string;
  layouts: PageLayouts;
  merged: MergedConfig;
  notices?: Diagnostic[];
}

/** An empty template with the page's data. Its `doenetPage` is the page's path. */
export function templateOf(page: Page, { course, base, layouts, merged, notices }: TemplateContext): VirtualTemplate {
  const common = {
    permalink: base + page.path,
    doenetPage: page.path,
    ...(base && { templateEngineOverride: LESSON_ENGINE }),
  };
  if ("view" in page)
    return { inputPath: `${base}.generated/${page.path}.md`, content: "", data: { ...GENERATED_DATA, ...common } };

  const { lesson } = page;
  const { layout } = lesson.source.frontMatter;
  // Eleventy keeps a page's data, and copies it unless it is frozen. So the lesson's body is not in it.
  const doenet = Object.freeze(layouts.viewOf(course, page, notices));
  const data: VirtualTemplate["data"] = { ...dataOf(course, lesson), ...common, doenet };
  if (layout !== undefined) data.layout = !layouts.has(layout) && hasEleventyLayout(merged, layout) && layout;
  return { inputPath: base + lesson.source.path, content: "", data };
}

/** Whether Eleventy would find a layout of this name. It stops the whole build on one that it can't. */
export function hasEleventyLayout(merged: MergedConfig, name: string): boolean {
  const { input, includes, layouts = includes } = merged.directories;
  const file = Object.hasOwn(merged.layoutAliases, name) ? `${merged.layoutAliases[name]}` : name;
  return [file, ...merged.templateFormats.map((format) => `${file}.${format}`)]
    .map((candidate) => posix.join(layouts, candidate))
    .filter((path) => isWithin(resolve(layouts), resolve(path)))
    .some((path) => isFile(path) || Object.hasOwn(merged.virtualTemplates, posix.relative(input, path)));
}

function isFile(path: string): boolean {
  return existsSync(path) && statSync(path).isFile();
}
