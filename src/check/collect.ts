/** Finds the activities of a course that are to be checked. */
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { displayName } from "../course/folder/text/text-file.ts";
import { createCourseLoader } from "../course/load.ts";
import { renderSingleLesson } from "../course/single.ts";
import type { RenderedLesson } from "../course/types.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { Activity } from "../doenetml/activity.ts";

export interface Collected {
  activities: Activity[];
  /** What a build would report. */
  diagnostics: Diagnostic[];
}

/** Lessons and solutions that are not yet released count, since their day comes with nobody watching. Drafts don't. */
export function collectActivities({ dir, projectDir }: { dir: string; projectDir: string }): Collected {
  const course = createCourseLoader({ dir, projectDir, preview: true, withSolutions: true })();
  const drafts = new Set(course.lessons.flatMap(({ source }) => (source.withheldAs === "draft" ? [source.file] : [])));
  const lessons = course.lessons.filter(({ source }) => !drafts.has(source.file));
  const inLessons = gather(
    lessons,
    course.diagnostics.filter(({ file }) => !drafts.has(file)),
  );
  const loose = inLessons.activities.length === 0 && drafts.size === 0 ? looseActivities(dir) : [];
  if (loose.length === 0) return inLessons;
  return gather(
    loose,
    inLessons.diagnostics.filter(({ code }) => code !== "folder-empty"),
  );
}

function gather(lessons: { render(): RenderedLesson }[], found: Diagnostic[]): Collected {
  const each = lessons.map((lesson) => {
    const { activities, diagnostics } = lesson.render();
    return { activities, diagnostics };
  });
  return {
    activities: each.flatMap(({ activities }) => activities),
    diagnostics: [...found, ...each.flatMap(({ diagnostics }) => diagnostics)],
  };
}

/** A folder whose lessons have no activity may still hold `.doenet` files. Each is read as if it were embedded. */
function looseActivities(dir: string): { render(): RenderedLesson }[] {
  const paths = readdirSync(dir, { recursive: true, encoding: "utf8" }).map((path) => path.replaceAll("\\", "/"));
  return paths
    .filter((path) => /\.doenet$/i.test(path) && !/(^|\/)(\.|node_modules\/|_site\/)/.test(path))
    .sort()
    .map((path) => {
      const fence = `~~~doenet {src=${JSON.stringify(path)}}\n~~~`;
      return { render: () => renderSingleLesson(fence, { dir, file: displayName(join(dir, path)) }) };
    });
}
