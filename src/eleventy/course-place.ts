/** Where a course lies in an Eleventy project. */
import { statSync } from "node:fs";
import { join, relative, resolve, sep } from "node:path";
import { type CourseLocation, notFound, placeOfPath } from "../build/locations.ts";
import { diagnose } from "../diagnostics/diagnostic.ts";
import { UsageError } from "../diagnostics/usage-error.ts";
import { isWithin } from "../paths.ts";
import type { EleventyConfig } from "./eleventy-config.ts";

/** Every path is absolute. */
export interface CoursePlace extends CourseLocation {
  /** Eleventy's input folder. */
  input: string;
  /** The course's part of Eleventy's output folder. */
  output: string;
  /** The course's path from the input folder, which is also its URL: empty, or ending in a slash. */
  base: string;
  layoutsDir?: string | false;
}

/** Finds the course from Eleventy's folders and the plugin's `dir` option. */
export function placeCourse({ directories }: EleventyConfig, subfolder: unknown = "."): CoursePlace {
  const input = resolve(directories.input);
  const dir = typeof subfolder === "string" ? join(input, subfolder).replace(/[\\/]$/, "") : undefined;
  if (dir === undefined || !isWithin(input, dir)) {
    const message = `The plugin's "dir" must name a folder within Eleventy's input folder, "${placeOfPath(input).file}".`;
    throw new UsageError(diagnose("path-not-found", placeOfPath(input), message, 'Write it as in dir: "course".'));
  }
  if (dir !== input && !statSync(dir, { throwIfNoEntry: false })?.isDirectory()) {
    const { file } = placeOfPath(dir);
    throw notFound(
      file,
      `The plugin's "dir" names "${file}", which is not a folder.`,
      "Give its path from Eleventy's input folder.",
    );
  }
  const base = dir === input ? "" : `${relative(input, dir).replaceAll(sep, "/")}/`;
  const projectDir = isWithin(process.cwd(), dir) ? process.cwd() : dir;
  // An existing site's `layouts` may hold Eleventy's own, whose `base.njk` must not replace the theme's.
  const isEleventys = [directories.layouts, directories.includes].some(
    (each) => each && resolve(each) === join(projectDir, "layouts"),
  );
  return {
    dir,
    projectDir,
    input,
    output: resolve(directories.output, base),
    base,
    ...(base && isEleventys && { layoutsDir: false }),
  };
}
