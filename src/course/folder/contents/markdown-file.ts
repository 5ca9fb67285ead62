import { posix } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { type LessonText, readLessonText } from "../settings/front-matter.ts";
import { isOpen, type Schedule } from "../settings/schedule.ts";
import type { TextFile } from "../text/text-file.ts";
import type { FolderLimits, MarkdownFile, WithheldAs } from "../types.ts";
import { isPartialPath, titleOf, withoutExtension } from "./names.ts";

export interface ParsedLesson extends LessonText {
  file: string;
}

/** What decides, beside a lesson's own front matter, how much of it is published. */
export interface Publishing {
  preview: boolean;
  now: Date;
  timezone: string;
  solutions?: Schedule;
}

/** A file that is too large or unreadable keeps its place in the course, as a page with no text. */
export function readLessonFile(source: TextFile, file: string): ParsedLesson {
  const lesson = readLessonText(source.text, file);
  const body = source.extent === "whole" ? lesson.body : "";
  // Nothing tells whether a file that can't be read was meant to be published.
  const release = source.extent === "nothing" ? "never" : lesson.release;
  return { ...lesson, file, body, release, diagnostics: [...source.diagnostics, ...lesson.diagnostics] };
}

/** The lesson by its own settings alone. Its `url` is left empty, since that depends on the files around it. */
export function markdownFileOf(path: string, lesson: ParsedLesson, publishing: Publishing): MarkdownFile {
  const { file, body, frontMatter } = lesson;
  const { preview, now, timezone } = publishing;
  const markdownFile: MarkdownFile = {
    path,
    file,
    body,
    frontMatter,
    showSolutions: isOpen(lesson.solutions ?? publishing.solutions, now, timezone),
    status: makesPage(path, lesson) ? "published" : "partial",
    withheldAs: undefined,
    url: "",
    titleFromName: titleOf(withoutExtension(posix.basename(path))),
  };
  if (frontMatter.draft) withhold(markdownFile, "draft", preview);
  else if (!isOpen(lesson.release, now, timezone)) withhold(markdownFile, "unreleased", preview);
  return markdownFile;
}

/** Mutates `file` to keep within its folders' limits. Of those, the lesson can overrule only `solutions`. */
export function applyLimits(file: MarkdownFile, lesson: LessonText, limits: FolderLimits, preview: boolean): void {
  if (limits.withheldAs) withhold(file, limits.withheldAs, preview);
  if (limits.hidden) file.frontMatter = { ...file.frontMatter, hidden: true };
  if (limits.showSolutions === undefined) return;
  if (lesson.solutions === undefined) file.showSolutions = limits.showSolutions;
  // A default is not the lesson's own word, so it can't publish what a folder withholds.
  else if (!("solutions" in file.frontMatter.lines)) file.showSolutions &&= limits.showSolutions;
}

/** Mutates `file` to be left out of a build. A draft stays a draft. */
export function withhold(file: MarkdownFile, reason: WithheldAs, preview: boolean): void {
  if (file.withheldAs !== "draft") file.withheldAs = reason;
  if (reason === "draft") file.frontMatter = { ...file.frontMatter, draft: true };
  if (!preview) file.status = "withheld";
}

export function makesPage(path: string, lesson: ParsedLesson): boolean {
  return !isPartialPath(path) && lesson.permalink !== false;
}

/** The earlier object if nothing about the file has changed, so that callers can tell by identity. */
export function sameOrNew(earlier: MarkdownFile | undefined, fresh: MarkdownFile): MarkdownFile {
  const keys = Object.keys(fresh) as (keyof MarkdownFile)[];
  return earlier && keys.every((key) => isDeepStrictEqual(earlier[key], fresh[key])) ? earlier : fresh;
}
