import { join } from "node:path";
import type { MarkdownIt, Token } from "markdown-it";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { hashOf } from "../hash.ts";
import { labelsFor } from "../labels/labels.ts";
import { inlineToken, metaOf } from "../markdown/tokens.ts";
import { courseDiagnostics } from "./findings.ts";
import { type ReadOptions, readCourseFolder } from "./folder/read.ts";
import type { CourseFolder, MarkdownFile } from "./folder/types.ts";
import { createMarkdown, type MarkdownPlugin } from "./markdown.ts";
import { folderUrls, lessonNumbers, outlineOf, readingOrder } from "./outline.ts";
import { type ReadingOptions, type ReadLesson, type ReadLessons, readLessons } from "./pages.ts";
import { renderLesson, renderTitle } from "./render-lesson.ts";
import { cutActivityFiles } from "./resolve/activity-files.ts";
import { courseScope, type ScopeSources } from "./resolve/course-scope.ts";
import { placeMarkupFiles } from "./resolve/markup-files.ts";
import { numberPage, targetOf } from "./resolve/page.ts";
import { groupTerms } from "./resolve/page-lists.ts";
import { type LinkedPage, resolveLinks } from "./resolve/references.ts";
import type { SiteLinks } from "./resolve/site-links.ts";
import { titleFromFolder, titleTokens } from "./title.ts";
import type { IndexTerm, Lesson, LoadedCourse, LoadedLesson } from "./types.ts";

export interface LoadOptions extends ReadingOptions, Pick<ReadOptions, "defaultsOf"> {
  dir: string;
  markdownPlugins?: MarkdownPlugin[];
  /** Nothing outside this folder and the course folder is read. */
  projectDir?: string;
  /** Absolute folders to leave out, such as the output. */
  skip?: string[];
  now?: () => Date;
  /** The `path` of the one lesson to publish. It keeps the numbers and labels that it has in the whole course. */
  only?: string;
}

/** Loads the course as it is now. A caller that has already read the folder passes it, and every file is read through it. */
export type CourseLoader = (folder?: CourseFolder, siteLinks?: SiteLinks) => LoadedCourse;

/** Each load parses what has changed. It reuses tokens, so an earlier course must no longer be rendered. */
export function createCourseLoader(options: LoadOptions): CourseLoader {
  const { dir, preview, only, projectDir, skip, defaultsOf, now = () => new Date() } = options;
  const md = createMarkdown(options.markdownPlugins);
  let folder: CourseFolder | undefined;
  let read: ReadLessons | undefined;
  return (given, siteLinks) => {
    folder = given ?? readCourseFolder(dir, { preview, now: now(), previous: folder, projectDir, skip, defaultsOf });
    const published = readingOrder(folder.root).filter(({ status }) => status === "published");
    read = readLessons(md, folder, published, options, read);
    const course = assemble(md, folder, read, options, siteLinks);
    return only === undefined ? course : narrowed(course, folder);
  };
}

function assemble(
  md: MarkdownIt,
  folder: CourseFolder,
  read: ReadLessons,
  { preview, only }: LoadOptions,
  siteLinks?: SiteLinks,
): LoadedCourse {
  const { dir, settings, root } = folder;
  const labels = labelsFor(settings.lang, settings.labels);
  const files = new Map(folder.publicFiles);
  for (const path of settings.customCss) files.set(folder.urlOfFile(path), join(dir, path));
  const diagnostics: Diagnostic[] = [];
  const site = siteLinks && { links: siteLinks, asked: new Set<string>() };
  const lessons = linkLessons(md, folder, read, { files, diagnostics, only, site });
  const targets = [...(site?.asked ?? [])];
  const urls = Object.entries(siteLinks?.urls ?? {}).filter(([target]) => site?.asked.has(target));
  const cutFiles = cutActivityFiles(folder, read, files, diagnostics);
  const homeTitle = root.index && read.lessons.get(root.index)?.title.text;
  const pages = [...lessons.keys()].map((source) => (read.lessons.get(source) as ReadLesson).page);
  return {
    dir,
    preview,
    settings,
    title:
      settings.title ??
      root.title ??
      (homeTitle && homeTitle !== root.index?.titleFromName ? homeTitle : titleFromFolder(dir)),
    labels,
    home: [...lessons.values()].find(({ url }) => url === ""),
    lessons: [...lessons.values()],
    hasActivities: pages.some(({ targets }) => targets.some(({ type }) => type === "activity_open")),
    outline: outlineOf(root, lessons, (text) => renderTitle(md, inlineToken(titleTokens(text)), labels)),
    terms: indexTerms(md, lessons, read, settings.lang),
    files,
    cutFiles,
    siteLinks: { targets, urls: Object.fromEntries(urls) },
    stylesheets: settings.customCss.map(folder.urlOfFile),
    diagnostics: courseDiagnostics(
      [...folder.diagnostics, ...pages.flatMap((page) => page.diagnostics), ...diagnostics],
      files,
    ),
  };
}

/** A course of one lesson has no folders, no index, and none of the other lessons' faults. */
function narrowed(course: LoadedCourse, { markdownFiles }: CourseFolder): LoadedCourse {
  const others = new Set(
    [...markdownFiles.values()].filter(({ status }) => status !== "partial").map(({ file }) => file),
  );
  for (const { source } of course.lessons) others.delete(source.file);
  const listed = course.lessons.filter((lesson) => lesson !== course.home);
  return {
    ...course,
    outline: listed.map((lesson) => ({ title: lesson.title, url: lesson.url, lesson, collapsed: false, children: [] })),
    terms: [],
    diagnostics: course.diagnostics.filter(({ file }) => !others.has(file)),
  };
}

function linkLessons(
  md: MarkdownIt,
  folder: CourseFolder,
  read: ReadLessons,
  { files, diagnostics, only, site }: Pick<ScopeSources, "files" | "diagnostics" | "site"> & Pick<LoadOptions, "only">,
): Map<MarkdownFile, LoadedLesson> {
  const numbers = lessonNumbers(folder.root);
  const pages = new Map<MarkdownFile, LinkedPage>();
  for (const [source, { page, title }] of read.lessons) {
    numberPage(page, numbers.get(source));
    pages.set(source, { url: source.url, title: title.text, page });
  }
  const alone = only !== undefined;
  const sources = {
    folder,
    pages,
    find: read.find,
    folderUrls: folderUrls(folder.root),
    alone,
    files,
    site,
    diagnostics,
  };
  const scope = courseScope(sources);
  const backlinks = new Map([...pages.values()].map((page) => [page, [] as Lesson["backlinks"]]));

  const lessons = new Map<MarkdownFile, LoadedLesson>();
  for (const [source, from] of pages) {
    if (alone && source.path !== only) continue;
    const { page, title, titleId, labels, hash } = read.lessons.get(source) as ReadLesson;
    const linked = resolveLinks(from, scope, labels, diagnostics);
    placeMarkupFiles(source, from, sources);
    const number = numbers.get(source);
    const fields: Lesson = {
      source,
      url: source.url,
      title,
      titleId,
      number,
      lang: source.frontMatter.lang ?? folder.settings.lang,
      labels,
      backlinks: backlinks.get(from) ?? [],
      fingerprint: hashOf(hash, number, page.links.map(outcomeOf)),
    };
    const render: LoadedLesson["render"] = (formulas) =>
      renderLesson(md, page.tokens, labels, titleId !== undefined, formulas);
    const dropTokens = (): void => void page.tokens.splice(0);
    // Not enumerable, so that a copy of the course leaves them out.
    const lesson = Object.defineProperties(fields, {
      render: { value: render },
      dropTokens: { value: dropTokens },
    }) as LoadedLesson;
    lessons.set(source, lesson);
    if (!source.frontMatter.hidden)
      for (const to of linked) backlinks.get(to)?.push({ url: lesson.url, title: lesson.title });
  }
  return lessons;
}

function outcomeOf(token: Token): unknown {
  const { href, label, target, leftOut } = metaOf(token).link?.resolved ?? {};
  return [href, label, leftOut, target?.kind, target?.title?.content];
}

function indexTerms(md: MarkdownIt, lessons: Map<MarkdownFile, Lesson>, read: ReadLessons, lang: string): IndexTerm[] {
  const mentions = [...lessons].flatMap(([source, lesson]) => {
    const targets = source.frontMatter.hidden ? [] : (read.lessons.get(source)?.page.targets.map(targetOf) ?? []);
    return targets.filter(({ kind, borrowed }) => kind === "term" && !borrowed).map((target) => ({ lesson, target }));
  });
  return groupTerms(mentions, ({ target }) => target, lang).map((group) => ({
    term: renderTitle(md, group[0].target.title as Token, group[0].lesson.labels),
    mentions: group.map(({ lesson, target }) => ({ lesson, id: target.id ?? "" })),
  }));
}
