import { basename } from "node:path";
import type { MarkdownIt, Token } from "markdown-it";
import { type Diagnostic, tidyDiagnostics } from "../diagnostics/diagnostic.ts";
import { type Labels, labelsFor } from "../labels/labels.ts";
import { macrosFrom } from "../markdown/math/macros.ts";
import { readCourseFolder } from "./folder/read.ts";
import { splitFrontMatter } from "./folder/settings/front-matter.ts";
import type { FrontMatter } from "./folder/types.ts";
import { createMarkdown, type MarkdownPlugin, parseOptionsFor, type ReadingSettings } from "./markdown.ts";
import { renderLesson } from "./render-lesson.ts";
import { createFinder } from "./resolve/course-scope.ts";
import { Embedder, type EmbedSources, hasEmbeds } from "./resolve/embeds.ts";
import { numberPage, type Parsed, parseLesson, settlePage } from "./resolve/page.ts";
import { type LinkScope, resolveLinks } from "./resolve/references.ts";
import type { RenderedLesson } from "./types.ts";
import { relativeUrl } from "./urls.ts";

/** Options for a lesson that is read by itself. Those that `course.yml` has too mean the same as there. */
export interface LessonOptions {
  /** The name that diagnostics give the source. */
  file?: string;
  /** The folder that embeds and `src` files are read from. Without it, no file is read. */
  dir?: string;
  lang?: string;
  labels?: Record<string, string>;
  macros?: Record<string, string>;
  doubleDollar?: "display" | "inline";
  ruby?: boolean;
  starComments?: boolean;
}

/** A lesson with no course around it. Its links to files stay as they were typed. */
const NO_COURSE: LinkScope = {
  ids: new Map(),
  isUnreleasedId: () => false,
  address: (from, url, anchor) => ({ href: relativeUrl(from.url, url, anchor) }),
  locate: ({ by, typed, to }, token) => {
    if (by === "path") return { href: typed };
    if (token.type === "image") return { href: encodeURI(to) };
    return {
      problem: {
        code: "broken-link",
        message: `There is no lesson "${to}".`,
        hint: "Wikilinks need the whole course: build its folder.",
      },
    };
  },
};

export function renderSingleLesson(
  source: string,
  options: LessonOptions & { markdownPlugins?: MarkdownPlugin[] } = {},
): RenderedLesson {
  const { file = "lesson.md" } = options;
  const md = createMarkdown(options.markdownPlugins);
  const { body, frontMatter, showSolutions, diagnostics } = splitFrontMatter(source, file);
  const parsed = parseLesson(md, body, {
    ...parseOptionsFor(readingSettings(options), frontMatter),
    file,
    path: basename(file),
    showSolutions,
  });
  const resolved = resolveAlone(md, parsed, options, frontMatter, showSolutions);
  const rendered = renderLesson(md, resolved.tokens, resolved.labels);
  return {
    ...rendered,
    diagnostics: tidyDiagnostics([...diagnostics, ...parsed.diagnostics, ...rendered.diagnostics]),
  };
}

export function readingSettings({
  lang = "en",
  labels = {},
  doubleDollar = "display",
  ruby,
  starComments = false,
}: LessonOptions): ReadingSettings {
  return { lang, labels, doubleDollar, ruby, starComments };
}

/** Resolves a parsed lesson as the first and only lesson of a course. Problems join its `diagnostics`. */
export function resolveAlone(
  md: MarkdownIt,
  { tokens, diagnostics }: Parsed,
  options: LessonOptions,
  frontMatter: Pick<FrontMatter, "lang" | "macros" | "mode" | "title">,
  showSolutions: boolean,
): { tokens: Token[]; labels: Labels } {
  const labels = labelsFor(frontMatter.lang ?? options.lang ?? "en", options.labels);
  const lesson = { path: basename(options.file ?? "lesson.md"), showSolutions, mode: frontMatter.mode };
  const whole = hasEmbeds(tokens)
    ? new Embedder(embedSources(md, options), diagnostics).expandLesson(tokens, lesson)
    : tokens;
  const page = settlePage({ tokens: whole, diagnostics }, macrosFrom(options.macros ?? {}, frontMatter.macros), labels);
  numberPage(page, 1);
  resolveLinks({ url: "", title: frontMatter.title ?? "", page }, NO_COURSE, labels, diagnostics);
  return { tokens: page.tokens, labels };
}

function embedSources(md: MarkdownIt, options: LessonOptions): EmbedSources {
  const folder =
    options.dir === undefined ? undefined : readCourseFolder(options.dir, { preview: false, now: new Date() });
  return {
    folder: folder ?? {
      markdownFiles: new Map(),
      limits: new Map(),
      preview: false,
      readText: (file) => ({ file, diagnostics: [] as Diagnostic[] }),
    },
    policy: { preview: false, withSolutions: false, forKeys: false },
    find: folder ? createFinder(folder, new Map()) : () => ({ missing: true }),
    parse: ({ body, file, path, frontMatter }, showSolutions) => {
      return parseLesson(md, body, {
        ...parseOptionsFor(readingSettings(options), frontMatter),
        file,
        path,
        showSolutions,
      });
    },
  };
}
