import MarkdownIt, { type MarkdownIt as Parser } from "markdown-it";
import { useLessonHtml } from "../html/render.ts";
import { useLessonSyntax } from "../markdown/chain.ts";
import type { ParseOptions } from "../markdown/context.ts";
import type { CourseSettings, FrontMatter } from "./folder/types.ts";
import { ignoreLaterCopies, removeEarlierCopies } from "./repeated-plugins.ts";

/** A markdown-it plugin, alone or with its options. */
export type MarkdownPlugin =
  | ((md: Parser, ...options: never[]) => void)
  | [plugin: (md: Parser, ...options: never[]) => void, ...options: unknown[]];

let plain: Parser | undefined;

const taught = new WeakSet<Parser>();

/** Teaches a markdown-it instance to parse and render lessons. Returns false, and does nothing, if it already can. */
export function useLessons(md: Parser): boolean {
  if (taught.has(md)) return false;
  taught.add(md);
  md.use(removeEarlierCopies).use(useLessonSyntax).use(useLessonHtml).use(ignoreLaterCopies);
  return true;
}

export function createMarkdown(plugins: MarkdownPlugin[] = []): Parser {
  if (plugins.length === 0 && plain) return plain;
  const md = new MarkdownIt().use(useLessons);
  for (const each of plugins) {
    const [plugin, ...options] = Array.isArray(each) ? each : [each];
    plugin(md, ...(options as never[]));
  }
  if (plugins.length === 0) plain = md;
  return md;
}

export type ReadingSettings = Pick<CourseSettings, "lang" | "labels" | "doubleDollar" | "ruby" | "starComments">;

/** How a lesson is read, by the course's settings and its own front matter. */
export function parseOptionsFor(
  settings: ReadingSettings,
  { lang = settings.lang, mode, other = {} }: Pick<FrontMatter, "lang" | "mode"> & Partial<Pick<FrontMatter, "other">>,
): Partial<ParseOptions> {
  const execute = other.execute as { echo?: unknown; include?: unknown } | undefined;
  const hideCode = execute?.echo === false || execute?.include === false;
  const { labels, doubleDollar, starComments, ruby = /^ja\b/i.test(lang) } = settings;
  return { mode, labels, hideCode, doubleDollar, starComments, ruby };
}
