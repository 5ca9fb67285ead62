import { posix } from "node:path";
import { type LessonText, readLessonText } from "../settings/front-matter.ts";
import { isOpen, type Schedule } from "../settings/schedule.ts";
import type { TextFile } from "../text/text-file.ts";
import type { MarkdownFile } from "../types.ts";
import { isPartialPath, titleOf, withoutExtension } from "./names.ts";

export interface ParsedLesson extends LessonText {
  file: string;
}

/** What decides, beside a lesson's own front matter, how much of it is published. */
export interface Occasion {
  preview: boolean;
  now: Date;
  timezone: string;
  solutions?: Schedule;
}

/** A file that is too large or unreadable keeps its place in the course, as a page with no text. */
export function parseLesson(source: TextFile, file: string): ParsedLesson {
  const lesson = readLessonText(source.text, file);
  const body = source.extent === "whole" ? lesson.body : "";
  // Nothing tells whether a file that can't be read was meant to be published.
  const release = source.extent === "nothing" ? "never" : lesson.release;
  return { ...lesson, file, body, release, diagnostics: [...source.diagnostics, ...lesson.diagnostics] };
}

/** Its `url` is left empty, since that depends on the files around it. */
export function markdownFileOf(path: string, lesson: ParsedLesson, occasion: Occasion): MarkdownFile {
  const { file, body, frontMatter } = lesson;
  const { preview, now, timezone } = occasion;
  const unreleased = isOpen(lesson.release, now, timezone) ? undefined : "unreleased";
  const withheldAs = frontMatter.draft ? "draft" : unreleased;
  return {
    path,
    file,
    body,
    frontMatter,
    showSolutions: isOpen(lesson.solutions ?? occasion.solutions, now, timezone),
    status: withheldAs && !preview ? "withheld" : makesPage(path, lesson) ? "published" : "partial",
    withheldAs,
    url: "",
    titleFromName: titleOf(withoutExtension(posix.basename(path))),
  };
}

export function makesPage(path: string, lesson: ParsedLesson): boolean {
  return !isPartialPath(path) && lesson.permalink !== false;
}

/** The earlier object if nothing about the file has changed, so that callers can tell by identity. */
export function sameOrNew(earlier: MarkdownFile | undefined, fresh: MarkdownFile): MarkdownFile {
  const keys = Object.keys(fresh) as (keyof MarkdownFile)[];
  return earlier && keys.every((key) => earlier[key] === fresh[key]) ? earlier : fresh;
}
