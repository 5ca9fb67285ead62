/** Finds the activities of a course that are to be checked. */
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { displayName } from "../course/folder/text/text-file.ts";
import { renderSingleLesson } from "../course/single.ts";
import type { Course, Lesson, RenderedLesson } from "../course/types.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { Activity } from "../doenetml/activity.ts";

export interface Collected {
  activities: Activity[];
  /** What a build would report. */
  diagnostics: Diagnostic[];
}

/** The activities of a course that was read as a preview, but for those of its drafts. */
export function collectActivities(course: Course, rendered: Map<Lesson, RenderedLesson>): Collected {
  const drafts = new Set(course.lessons.flatMap(({ source }) => (source.withheldAs === "draft" ? [source.file] : [])));
  const lessons = [...rendered].flatMap(([{ source }, result]) => (drafts.has(source.file) ? [] : result));
  const inLessons = gather(
    lessons,
    course.diagnostics.filter(({ file }) => !drafts.has(file)),
  );
  const loose = inLessons.activities.length === 0 && drafts.size === 0 ? looseActivities(course.dir) : [];
  if (loose.length === 0) return inLessons;
  return gather(
    loose,
    inLessons.diagnostics.filter(({ code }) => code !== "folder-empty"),
  );
}

function gather(lessons: RenderedLesson[], found: Diagnostic[]): Collected {
  return {
    activities: lessons.flatMap(({ activities }) => activities),
    diagnostics: [...found, ...lessons.flatMap(({ diagnostics }) => diagnostics)],
  };
}

/** A folder whose lessons have no activity may still hold `.doenet` files. Each is read as if it were embedded. */
function looseActivities(dir: string): RenderedLesson[] {
  const paths = readdirSync(dir, { recursive: true, encoding: "utf8" }).map((path) => path.replaceAll("\\", "/"));
  return paths
    .filter((path) => /\.doenet$/i.test(path) && !/(^|\/)(\.|node_modules\/|_site\/)/.test(path))
    .sort()
    .map((path) => {
      const fence = `~~~doenet {src=${JSON.stringify(path)}}\n~~~`;
      return renderSingleLesson(fence, { dir, file: displayName(join(dir, path)) });
    });
}
