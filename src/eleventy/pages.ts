/** A course's pages, as the templates that Eleventy is given. It never reads a lesson's file itself. */
import { existsSync, statSync } from "node:fs";
import { posix, resolve } from "node:path";
import { placeOfPath } from "../build/locations.ts";
import type { Snapshot } from "../build/site.ts";
import type { Lesson, RenderedLesson } from "../course/types.ts";
import { outputPathOf } from "../course/urls.ts";
import { type Diagnostic, diagnose } from "../diagnostics/diagnostic.ts";
import { messageOf } from "../diagnostics/usage-error.ts";
import { hashOf } from "../hash.ts";
import { isWithin } from "../paths.ts";
import { createLayouts, type Layouts } from "../site/layouts.ts";
import { lessonView, type PageView, surroundingsFingerprint } from "../site/pages.ts";
import type { EleventyConfig, MergedConfig } from "./eleventy-config.ts";
import { dataOf } from "./front-matter.ts";

export interface Page {
  /** From the input folder. */
  inputPath: string;
  /** Whether no lesson stands behind it. */
  generated?: true;
  /** Whenever the page would change, one of these does. The second covers what it takes from the rest of the course. */
  ownStamp(): string;
  surroundingsStamp(): string;
  data(): Record<string, unknown>;
  /** The whole document, or just the lesson when an Eleventy layout is to wrap it. */
  render(wrapped: boolean): string;
}

/** The Eleventy project around the course. The `doenet-course` command has none. */
export interface Project {
  config: EleventyConfig;
  merged: MergedConfig;
}

export interface PageOptions {
  layouts: Layouts;
  layoutsDir: string;
  project?: Project;
  /** What to list above a lesson in the preview. */
  noticesOf?(lesson: Lesson): Diagnostic[];
}

/** Importing a collection puts a page after the project's own templates, which may take its place. */
const GENERATED_DATA = {
  layout: false,
  eleventyExcludeFromCollections: true,
  eleventyImport: { collections: ["all"] },
};

export function pagesOf(snapshot: Snapshot, { layouts, layoutsDir, project, noticesOf }: PageOptions): Page[] {
  const { course, rendered, generated, diagnostics } = snapshot;
  const layOut = (view: PageView): string => renderOrFallBack(view, layouts, layoutsDir, diagnostics);
  const missingLayouts = new Set<string>();

  const eleventyLayoutOf = ({ source: { file, frontMatter } }: Lesson): { layout?: string | false } => {
    const { layout, lines } = frontMatter;
    if (layout === undefined) return {};
    if (layouts.has(layout)) return { layout: false };
    if (project && hasLayout(project, layout)) return { layout };
    if (!missingLayouts.has(layout)) {
      const message = `There is no layout "${layout}", so the lessons that ask for it get the usual one.`;
      const hint = `Remove the line, or write the template "${placeOfPath(layoutsDir).file}/${layout}.njk".`;
      diagnostics.push(diagnose("layout-missing", { file, line: lines.layout ?? 1 }, message, hint));
    }
    missingLayouts.add(layout);
    return { layout: false };
  };

  const lessonPage = ([lesson, result]: [Lesson, RenderedLesson]): Page => {
    const data = { ...(project && dataOf(course, lesson, diagnostics)), ...eleventyLayoutOf(lesson) };
    const notices = (): Diagnostic[] => noticesOf?.(lesson) ?? [];
    // Eleventy keeps a page's data, and copies it unless it is frozen. So the body joins the view only to be laid out.
    let made: PageView | undefined;
    const frame = (): PageView => (made ??= Object.freeze(lessonView(course, lesson, withoutHtml(result), notices())));
    const view = (): PageView => ({ ...frame(), content: result.html }) as PageView;
    return {
      inputPath: lesson.source.path,
      ownStamp: () => lesson.fingerprint + layouts.fingerprint + JSON.stringify(notices()),
      surroundingsStamp: () => surroundingsFingerprint(course, lesson),
      data: () => ({ ...data, permalink: outputPathOf(lesson.url), ...(project && { doenet: frame() }) }),
      render: (wrapped) => (wrapped ? layouts.renderBare(view()) : layOut(view())),
    };
  };

  const generatedPage = (view: PageView): Page => {
    const permalink = outputPathOf(view.url);
    return {
      inputPath: `.generated/${permalink}.md`,
      generated: true,
      ownStamp: () => layouts.fingerprint,
      surroundingsStamp: () => hashOf(view),
      data: () => ({ ...GENERATED_DATA, permalink }),
      render: () => layOut(view),
    };
  };

  return [...[...rendered].map(lessonPage), ...generated.map(generatedPage)];
}

/** Spreading would decode the HTML. */
function withoutHtml(result: RenderedLesson): RenderedLesson {
  return Object.create(result, { html: { value: "" } });
}

function hasLayout({ config, merged }: Project, name: string): boolean {
  const { input, includes, layouts = includes } = config.directories;
  const file = Object.hasOwn(merged.layoutAliases, name) ? `${merged.layoutAliases[name]}` : name;
  return [file, ...merged.templateFormats.map((format) => `${file}.${format}`)]
    .map((candidate) => posix.join(layouts, candidate))
    .filter((path) => isWithin(resolve(layouts), resolve(path)))
    .some((path) => isFile(path) || Object.hasOwn(merged.virtualTemplates, posix.relative(input, path)));
}

function isFile(path: string): boolean {
  return existsSync(path) && statSync(path).isFile();
}

function renderOrFallBack(view: PageView, layouts: Layouts, layoutsDir: string, diagnostics: Diagnostic[]): string {
  try {
    return layouts.render(view);
  } catch (error) {
    // Nunjucks gives the chain of templates, "(file) [Line 3, Column 7]", and then the fault.
    const text = messageOf(error);
    const [, file = layoutsDir, line = 1] = [...text.matchAll(/\((.+\.njk)\)(?: \[Line (\d+))?/g)].at(-1) ?? [];
    const message = `This template can't be used: ${text.trim().split("\n").at(-1)?.trim()}`;
    const hint = "Mend it, or remove it. Until then the pages get the usual layout.";
    diagnostics.push(diagnose("layout-failed", { ...placeOfPath(file), line: Number(line) }, message, hint));
    return createLayouts().render(view);
  }
}
