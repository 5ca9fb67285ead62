import type { MarkdownIt, Token } from "markdown-it";
import { hashOf } from "../hash.ts";
import { type Labels, labelsFor } from "../labels/labels.ts";
import { macrosFrom } from "../markdown/math/macros.ts";
import { plainText } from "../markdown/plain-text.ts";
import { inlineToken, type Link, metaOf } from "../markdown/tokens.ts";
import type { CourseFolder, CourseSettings, Lookup, MarkdownFile } from "./folder/types.ts";
import { parseOptionsFor } from "./markdown.ts";
import { renderTitle } from "./render-lesson.ts";
import { createFinder } from "./resolve/course-scope.ts";
import { Embedder, type EmbedSources, hasEmbeds } from "./resolve/embeds.ts";
import { applyMacros } from "./resolve/macros.ts";
import { firstHeading, type Page, type Parsed, parseLesson, settlePage } from "./resolve/page.ts";
import { titleTokens } from "./title.ts";
import type { Title } from "./types.ts";

/** What is known of a lesson before the course's numbers and links. */
export interface ReadLesson {
  page: Page;
  title: Title;
  titleId?: string;
  labels: Labels;
  /** Of every text and setting that the page was made from. */
  hash: string;
  /** It was made from other files too, so it is made again on each load. */
  embeds: boolean;
}

export interface ReadingOptions {
  preview: boolean;
  /** Keep the solutions that are withheld, to check them or to print an answer key. */
  withSolutions?: boolean;
}

export interface ReadLessons {
  lessons: Map<MarkdownFile, ReadLesson>;
  settingsHash: string;
  find(link: Link): Lookup;
}

/** Parses the published lessons, except those that `previous` has unchanged. */
export function readLessons(
  md: MarkdownIt,
  folder: CourseFolder,
  files: MarkdownFile[],
  { preview, withSolutions = false }: ReadingOptions,
  previous?: ReadLessons,
): ReadLessons {
  const { settings } = folder;
  const settingsHash = hashOf(settings, preview, withSolutions);
  const kept = (file: MarkdownFile): ReadLesson | undefined => {
    const lesson = previous?.settingsHash === settingsHash ? previous.lessons.get(file) : undefined;
    return lesson?.embeds ? undefined : lesson;
  };
  const parse = ({ body, file, path, frontMatter }: MarkdownFile, showSolutions: boolean, forKeys = false): Parsed => {
    return parseLesson(md, body, {
      ...parseOptionsFor(settings, frontMatter),
      file,
      path,
      preview,
      showSolutions,
      withSolutions,
      forKeys,
    });
  };

  // An embed may name a lesson by its title, so every title is read before any embed.
  const parsed = new Map(files.filter((file) => !kept(file)).map((file) => [file, parse(file, file.showSolutions)]));
  const titles = new Map([...parsed].map(([file, { tokens }]) => [file, titleOf(file, tokens, settings)]));
  const find = createFinder(
    folder,
    new Map(files.map((file) => [file, kept(file)?.title.text ?? plainText(titles.get(file)?.children)])),
  );

  const labelsByLang = new Map<string, Labels>();
  const read = (file: MarkdownFile): ReadLesson => {
    const { diagnostics } = parsed.get(file) as Parsed;
    const { path, body, showSolutions, frontMatter } = file;
    const { lang = settings.lang, mode, macros } = frontMatter;
    const labels = labelsByLang.get(lang) ?? labelsFor(lang, settings.labels);
    labelsByLang.set(lang, labels);
    const settle = (own: Parsed, forKeys: boolean): { page: Page; embedder?: Embedder } => {
      const sources: EmbedSources = {
        folder,
        find,
        parse: (note, show) => parse(note, show, forKeys),
        policy: { preview, withSolutions, forKeys },
      };
      const embedder = hasEmbeds(own.tokens) ? new Embedder(sources, own.diagnostics) : undefined;
      const tokens = embedder?.expandLesson(own.tokens, { path, mode, showSolutions }) ?? own.tokens;
      const needsKeys =
        (own.affectsKeys || embedder?.affectsKeys) && tokens.some(({ type }) => type === "activity_open");
      const keysFrom = needsKeys && !forKeys ? settle(parse(file, showSolutions, true), true).page : undefined;
      return { page: settlePage({ ...own, tokens }, macrosFrom(settings.macros, macros), labels, keysFrom), embedder };
    };
    const { page, embedder } = settle(parsed.get(file) as Parsed, false);
    const title = renderTitle(md, titles.get(file) as Token, labels);
    const opening = page.tokens[0]?.tag === "h1" ? metaOf(page.tokens[0]).target : undefined;
    return {
      page,
      title,
      titleId: opening && isJustTheTitle(opening.title as Token, title) ? opening.id : undefined,
      labels,
      hash: hashOf(settingsHash, file.file, body, frontMatter, showSolutions, embedder?.texts, embedder && diagnostics),
      embeds: embedder !== undefined,
    };
  };
  return { lessons: new Map(files.map((file) => [file, kept(file) ?? read(file)])), settingsHash, find };
}

function titleOf(file: MarkdownFile, tokens: Token[], settings: CourseSettings): Token {
  const { title, macros } = file.frontMatter;
  const heading = title === undefined ? firstHeading(tokens) : undefined;
  if (heading) return heading;
  const inline = inlineToken(titleTokens(title ?? file.titleFromName));
  applyMacros([inline], macrosFrom(settings.macros, macros), []);
  return inline;
}

/** A heading with a footnote or an index term stays in the body, which alone can show those. */
function isJustTheTitle({ children }: Token, title: Title): boolean {
  return (
    plainText(children) === title.text && !children?.some(({ type }) => type === "footnote_ref" || type === "term_open")
  );
}
