/** Front matter that a lesson gets from outside its file, such as from Eleventy's directory data. */
import type { Place } from "../../../diagnostics/diagnostic.ts";
import { checkFields } from "./fields.ts";
import { type LessonText, permalinkOf } from "./front-matter.ts";
import { scheduleOf } from "./schedule.ts";
import { FRONT_MATTER_FIELDS } from "./schemas.ts";

/** By front matter key. `place` is where a fault in the value is reported. */
export type LessonDefaults = Record<string, { value: unknown; place: Place }>;

/** The lesson with `defaults` for the keys that it does not set itself. They are checked as front matter is. */
export function withDefaults<Lesson extends LessonText>(own: Lesson, defaults: LessonDefaults | undefined): Lesson {
  if (!defaults) return own;
  const lesson = { ...own, frontMatter: { ...own.frontMatter }, diagnostics: [...own.diagnostics] };
  const { frontMatter } = lesson;
  for (const [key, { value, place }] of Object.entries(defaults)) {
    if (value === undefined || key in frontMatter.lines) continue;
    const entries = [{ key, line: place.line, value, typed: asTyped(value) }];
    const fields = checkFields({ entries, unread: [] }, FRONT_MATTER_FIELDS, place.file, { closed: false });
    const { draft, release, solutions, permalink, macros: _, ...plain } = fields.values;
    lesson.diagnostics.push(...fields.diagnostics);
    Object.assign(frontMatter, plain);
    frontMatter.draft ||= fields.malformed.has("draft") || draft === true;
    lesson.release ??= scheduleOf(release, fields.malformed.has("release"));
    lesson.solutions ??= scheduleOf(solutions, fields.malformed.has("solutions"));
    lesson.permalink ??= permalinkOf(permalink);
  }
  return lesson;
}

/** A value as it would be typed in front matter. YAML reads a plain day as its midnight in UTC. */
function asTyped(value: unknown): unknown {
  if (value instanceof Date) return value.toJSON()?.replace("T00:00:00.000Z", "") ?? String(value);
  return typeof value === "boolean" || typeof value === "number" ? String(value) : value;
}
