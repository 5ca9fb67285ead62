import { readdirSync } from "node:fs";
import { dirname } from "node:path";
import { locateCourse } from "../build/locations.ts";
import { type Converted, convert } from "../convert.ts";
import { createCourseLoader } from "../course/load.ts";

/** Converts a lesson within its course if it has one, so that the course's macros, numbers and references apply. */
export function convertFile(text: string, file: string, path?: string): Omit<Converted, "html"> {
  const dir = path ? dirname(path) : process.cwd();
  const courseDir = path && courseAround(dir);
  if (!courseDir) return convert(text, { file, dir });

  const course = createCourseLoader({ ...locateCourse(courseDir), preview: false })();
  const lesson = course.lessons.find(({ source }) => source.file === file);
  // A draft or a partial has no place in the built course.
  if (!lesson) return convert(text, { ...course.settings, file, dir });
  const { doenetML, diagnostics } = lesson.render();
  return { doenetML, diagnostics: [...course.diagnostics.filter((each) => each.file === file), ...diagnostics] };
}

function courseAround(dir: string): string | undefined {
  const { projectDir } = locateCourse(dir);
  for (let folder = dir; ; folder = dirname(folder)) {
    if (readdirSync(folder).some((name) => /^course\.ya?ml$/i.test(name))) return folder;
    if (folder === projectDir) return undefined;
  }
}
