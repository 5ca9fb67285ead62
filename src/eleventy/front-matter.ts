/** The front matter that Eleventy is given. Notes from other tools have values that would stop its whole build. */
import { statSync } from "node:fs";
import { join } from "node:path";
import type { MarkdownFile } from "../course/folder/types.ts";
import type { Course, Lesson } from "../course/types.ts";
import { type Diagnostic, diagnose } from "../diagnostics/diagnostic.ts";

/** Eleventy refuses these, or they would make it run a template language or write the page elsewhere. */
const RESERVED =
  /^(content|collections|page|pkg|eleventy(Computed|Import)?|pagination|templateEngineOverride|permalink.*|override:.*)$/;

/** A lesson's data, without the reserved keys. */
export function dataOf(course: Course, { source, title, lang }: Lesson): Record<string, unknown> {
  const { hidden, draft } = source.frontMatter;
  return { ...dataOfFile(source, join(course.dir, source.path)), title: title.text, lang, hidden, draft };
}

/** As much of it as is known before the lesson is parsed. `file` is absolute. */
export function dataOfFile({ path, frontMatter, titleFromName }: MarkdownFile, file: string): Record<string, unknown> {
  const { other, title = titleFromName, lines } = frontMatter;
  const data: Record<string, unknown> = { title };
  for (const key of ["description", "order", "hidden", "draft"] as const)
    if (key in lines) data[key] = frontMatter[key];
  for (const [key, value] of Object.entries(other)) if (key !== "__proto__" && !RESERVED.test(key)) data[key] = value;
  if ("tags" in data) data.tags = [data.tags ?? []].flat().map(String);
  data.date = dateOf(data.date, path, file);
  return data;
}

/** A warning for each key that `dataOf` leaves out. */
export function findReservedKeys({ lessons }: Course): Diagnostic[] {
  return lessons.flatMap(({ source: { file, frontMatter } }) =>
    Object.keys(frontMatter.other)
      .filter((key) => RESERVED.test(key))
      .map((key) => {
        const message = `"${key}" is not passed on, because it has a meaning of its own to Eleventy.`;
        return diagnose("reserved-key", { file, line: frontMatter.lines[key] ?? 1 }, message, "Rename or remove it.");
      }),
  );
}

/** Eleventy's rule, but a date that can't be read is passed over: the front matter, the file's name, the file. */
function dateOf(typed: unknown, path: string, file: string): Date {
  if (typed instanceof Date) return typed;
  const stats = statSync(file, { throwIfNoEntry: false });
  if (typeof typed === "string" && /modified$/i.test(typed) && stats) return stats.mtime;
  const written = [typed, path.match(/\d{4}-\d\d-\d\d/)?.[0]]
    .map((text) => new Date(typeof text === "string" ? text : Number.NaN))
    .find((date) => !Number.isNaN(date.getTime()));
  return written ?? stats?.birthtime ?? new Date();
}
