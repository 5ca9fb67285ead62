import { join } from "node:path";
import { type Diagnostic, diagnose } from "../../../diagnostics/diagnostic.ts";
import { displayName } from "../text/text-file.ts";
import { isLessonName, isPartialPath, withoutExtension } from "./names.ts";

const OTHER_FORMATS = /\.(?:ipynb|rmd|mdx|rst)$/i;

/** A warning for each page of another tool that makes none here, unless a lesson of its name stands in for it. */
export function unreadLessons(dir: string, paths: string[]): Diagnostic[] {
  const lessons = new Set(paths.filter(isLessonName).map(withoutExtension));
  const hint = "Save it as Markdown, link to it as a download, or start its name with _.";
  return paths
    .filter((path) => OTHER_FORMATS.test(path) && !isPartialPath(path) && !lessons.has(path.replace(OTHER_FORMATS, "")))
    .map((path) => {
      const place = { file: displayName(join(dir, path)), line: 1 };
      return diagnose("format-not-read", place, "This file makes no page, because it is not Markdown.", hint);
    });
}
