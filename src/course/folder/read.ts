import { statSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { type Diagnostic, diagnose } from "../../diagnostics/diagnostic.ts";
import { outputPathOf } from "../urls.ts";
import { createFileUrls, publicUrlOf } from "./addresses/file-urls.ts";
import { createLookups } from "./addresses/lookup.ts";
import { assignUrls } from "./addresses/page-urls.ts";
import { limitLessons, limitsIn, limitsOf, whyWithheld } from "./contents/folder-limits.ts";
import { doubleDollarAdvice } from "./contents/jekyll.ts";
import {
  applyLimits,
  makesPage,
  markdownFileOf,
  type ParsedLesson,
  readLessonFile,
  sameOrNew,
} from "./contents/markdown-file.ts";
import { folded, isLessonName } from "./contents/names.ts";
import { boundsOf, isPublicPath, scanFolder } from "./contents/scan.ts";
import { buildTree, isFolder, parentOf } from "./contents/tree.ts";
import { unreadLessons } from "./contents/unread-lessons.ts";
import { type LessonDefaults, withDefaults } from "./settings/defaults.ts";
import { type FolderMeta, readFolderMeta } from "./settings/folder-meta.ts";
import { isOpen } from "./settings/schedule.ts";
import { readSettings, type SettingsFile } from "./settings/settings.ts";
import { mendDoenetFile } from "./text/doenet-file.ts";
import { createFileCache, type FileCache } from "./text/file-cache.ts";
import { displayName, readTextFile, type TextFile } from "./text/text-file.ts";
import type { CourseFolder, Folder, Lookup, MarkdownFile } from "./types.ts";

export interface ReadOptions {
  preview: boolean;
  now: Date;
  /** An earlier reading. Only the files that have changed since are read again. */
  previous?: CourseFolder;
  /** Nothing outside this folder and the course folder is read. */
  projectDir?: string;
  /** Absolute folders to leave out, such as the output. */
  skip?: string[];
  /** Front matter for the lesson at a path from the course folder, wherever the lesson does not set that key itself. */
  defaultsOf?(path: string): LessonDefaults | undefined;
}

interface Caches {
  lessons: FileCache<ParsedLesson>;
  settings: FileCache<SettingsFile>;
  metas: FileCache<FolderMeta>;
}

const META_FILE = /(?:^|\/)_meta\.json$/i;

/** A slip for that name, or Quarto's file for the same job. */
const OTHER_META_FILE = /(?:^|\/)_meta(?:data)?\.ya?ml$/i;

const cachesOf = new WeakMap<CourseFolder, Caches>();

export function readCourseFolder(courseDir: string, options: ReadOptions): CourseFolder {
  const { preview, now, previous } = options;
  const dir = resolve(courseDir);
  const bounds = boundsOf([dir, resolve(options.projectDir ?? dir)], options.skip ?? []);
  const missing = checkIsFolder(dir);
  const { paths, diagnostics } = missing ? { paths: [], diagnostics: [missing] } : scanFolder(dir, bounds);
  const sources = paths.filter((path) => !isPublicPath(path));
  const caches = createCaches(previous && cachesOf.get(previous));
  const read = <Value extends { diagnostics: Diagnostic[] }>(cache: FileCache<Value>, path: string): Value => {
    const value = cache.read(join(dir, path));
    for (const diagnostic of value.diagnostics) diagnostics.push(diagnostic);
    return value;
  };

  const [settingsPath, ...rivals] = sources.filter((path) => /^course\.ya?ml$/i.test(path)).reverse();
  const course = settingsPath ? read(caches.settings, settingsPath) : readSettings("", "");
  for (const rival of rivals) {
    const place = { file: displayName(join(dir, rival)), line: 1 };
    diagnostics.push(
      diagnose("file-skipped", place, `${settingsPath} is read instead of this file.`, "Keep only one."),
    );
  }

  const publishing = { preview, now, timezone: course.settings.timezone, solutions: course.solutions };
  const lessons = new Map<string, ParsedLesson>();
  const markdownFiles = new Map<string, MarkdownFile>();
  const pages: MarkdownFile[] = [];
  const permalinks = new Map<MarkdownFile, string>();
  for (const path of sources.filter(isLessonName)) {
    const lesson = withDefaults(caches.lessons.read(join(dir, path)), options.defaultsOf?.(path));
    for (const diagnostic of lesson.diagnostics) diagnostics.push(diagnostic);
    lessons.set(path, lesson);
    const markdownFile = markdownFileOf(path, lesson, publishing);
    markdownFiles.set(path, markdownFile);
    if (!makesPage(path, lesson)) continue;
    pages.push(markdownFile);
    if (typeof lesson.permalink === "string") permalinks.set(markdownFile, lesson.permalink);
  }
  diagnostics.push(...unreadLessons(dir, sources));
  if (!course.lines.doubleDollar) diagnostics.push(...doubleDollarAdvice(sources, pages));
  if (pages.length === 0 && !missing) diagnostics.push(emptyFolder(dir));

  const metas = new Map<string, FolderMeta>();
  for (const path of paths.filter((each) => META_FILE.test(each))) {
    const meta = caches.metas.read(join(dir, path));
    metas.set(parentOf(path), meta);
    // Under `public/`, a file of this name may be another program's.
    if (!isPublicPath(path) || limitsOf(meta, publishing).withheldAs) diagnostics.push(...meta.diagnostics);
  }
  for (const path of sources.filter((each) => OTHER_META_FILE.test(each))) {
    const { draft, release, solutions } = caches.metas.read(join(dir, path));
    if (!draft && !release && !solutions) continue;
    const own = Object.entries(metas.get(parentOf(path)) ?? {}).filter(([, value]) => value !== undefined);
    metas.set(parentOf(path), { diagnostics: [], draft, release, solutions, ...Object.fromEntries(own) });
    diagnostics.push(otherMetaFile(join(dir, path)));
  }
  const limits = new Map([...metas].map(([path, meta]) => [path, limitsOf(meta, publishing)]));
  const folders = buildTree(pages, basename(dir), (folder) => metas.get(folder));

  diagnostics.push(...limitLessons({ folders, metas, limits, lessons, markdownFiles }, preview));
  const showSolutions = limits.get("")?.showSolutions ?? isOpen(course.solutions, now, publishing.timezone);
  limits.set("", { ...limits.get(""), showSolutions });
  const isPublished = (path: string): boolean => !whyWithheld({ limits, preview }, path);

  const root = folders.get("") as Folder;
  diagnostics.push(...assignUrls(root, permalinks));
  if (previous) reuseUnchanged(previous, markdownFiles, folders);

  const lookups = createLookups({ dir, bounds, paths, folders, markdownFiles });
  /** Markdown that the scan passed over, in a dot folder or beside the course, can still be embedded. */
  const loading = (lookup: Lookup): Lookup => {
    if (!("found" in lookup)) return lookup;
    const path = lookup.found;
    if (!isLessonName(path) || isPublicPath(path) || markdownFiles.has(path)) return lookup;
    const lesson: ParsedLesson = { ...read(caches.lessons, path), permalink: false };
    const partial = markdownFileOf(path, lesson, publishing);
    applyLimits(partial, lesson, limitsIn(limits, parentOf(path)), preview);
    markdownFiles.set(path, sameOrNew(previous?.markdownFiles.get(path), partial));
    return lookup;
  };

  const place = { file: displayName(join(dir, settingsPath ?? "")), line: course.lines.customCss ?? 1 };
  const customCss = course.settings.customCss.flatMap((typed) => {
    const lookup = lookups.findByPath(typed, "");
    if ("found" in lookup) return isPublished(lookup.found) ? [lookup.found] : [];
    const hint =
      "missing" in lookup && lookup.nearest
        ? `Did you mean "${lookup.nearest}"?`
        : "Give its path from the course folder.";
    diagnostics.push(diagnose("setting-invalid", place, `The stylesheet "${typed}" is not in the project.`, hint));
    return [];
  });

  const folder: CourseFolder = {
    dir,
    preview,
    settings: { ...course.settings, customCss },
    root,
    markdownFiles,
    limits,
    publicFiles: publicFilesOf(dir, paths.filter(isPublicPath).filter(isPublished), pages, diagnostics),
    diagnostics,
    findByPath: (target, from) => loading(lookups.findByPath(target, from)),
    findByName: (name, from) => loading(lookups.findByName(name, from)),
    urlOfFile: createFileUrls(paths, folders, () => [...pages, ...folders.values()].map(({ url }) => url)),
    readText(path, askedAt) {
      const { text, extent, diagnostics } = readTextFile(join(dir, path), askedAt);
      const mended = /\.doenet$/i.test(path) ? mendDoenetFile(text) : text;
      return { text: extent === "whole" ? mended : undefined, file: displayName(join(dir, path)), diagnostics };
    },
  };
  cachesOf.set(folder, caches);
  return folder;
}

function createCaches(earlier: Caches | undefined): Caches {
  const wholeText = (source: TextFile) => (source.extent === "whole" ? source.text : "");
  return {
    lessons: createFileCache(readLessonFile, earlier?.lessons.entries),
    settings: createFileCache((source, file) => {
      const course = readSettings(wholeText(source), file);
      const solutions = source.extent === "whole" ? course.solutions : "never";
      return { ...course, solutions, diagnostics: [...source.diagnostics, ...course.diagnostics] };
    }, earlier?.settings.entries),
    metas: createFileCache((source, file) => {
      const meta = readFolderMeta(wholeText(source), file);
      // Nothing tells whether a file that can't be read withholds its folder.
      const release = source.extent === "whole" ? meta.release : "never";
      return { ...meta, release, diagnostics: [...source.diagnostics, ...meta.diagnostics] };
    }, earlier?.metas.entries),
  };
}

function reuseUnchanged(previous: CourseFolder, files: Map<string, MarkdownFile>, folders: Map<string, Folder>): void {
  for (const [path, file] of files) files.set(path, sameOrNew(previous.markdownFiles.get(path), file));
  const kept = (file: MarkdownFile) => files.get(file.path) ?? file;
  for (const folder of folders.values()) {
    folder.index &&= kept(folder.index);
    folder.children = folder.children.map((child) => (isFolder(child) ? child : kept(child)));
  }
}

function publicFilesOf(
  dir: string,
  publicPaths: string[],
  pages: MarkdownFile[],
  diagnostics: Diagnostic[],
): Map<string, string> {
  const files = new Map<string, string>();
  if (publicPaths.length === 0) return files;
  const outputs = new Map(pages.map((page) => [folded(outputPathOf(page.url)), page]));
  for (const path of publicPaths) {
    const page = outputs.get(folded(publicUrlOf(path)));
    if (page?.status !== "published") {
      files.set(publicUrlOf(path), join(dir, path));
      continue;
    }
    const message = `This file is not copied, because the page of ${page.path} has its address.`;
    diagnostics.push(
      diagnose("file-skipped", { file: displayName(join(dir, path)), line: 1 }, message, "Rename one of them."),
    );
  }
  return files;
}

function checkIsFolder(dir: string): Diagnostic | undefined {
  const file = displayName(dir);
  try {
    if (statSync(dir).isDirectory()) return undefined;
    return diagnose(
      "folder-missing",
      { file, line: 1 },
      `${file} is a file, not a folder.`,
      "Name the folder that holds the lessons.",
    );
  } catch {
    const hint = "Name the folder that holds the lessons, or start a course with `doenet-course init .`.";
    return diagnose("folder-missing", { file, line: 1 }, `There is no folder ${file}.`, hint);
  }
}

function otherMetaFile(path: string): Diagnostic {
  const message = "A folder's settings belong in _meta.json. From this file, only what it withholds is read.";
  const hint = 'Move "draft", "release" and "solutions" to _meta.json, as in {"draft": true}.';
  return diagnose("withheld-in-doubt", { file: displayName(path), line: 1 }, message, hint);
}

function emptyFolder(dir: string): Diagnostic {
  const file = displayName(dir);
  const hint = "Add a file that ends in .md, .markdown or .qmd. Names that start with _ or . make no page.";
  return diagnose("folder-empty", { file, line: 1 }, `There are no lessons in ${file}.`, hint);
}
