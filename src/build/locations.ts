/** Where a course, its project and its output lie, and which outputs would put the sources at risk. */
import { existsSync, readdirSync, statSync } from "node:fs";
import { homedir } from "node:os";
import { basename, dirname, join, relative, resolve } from "node:path";
import { displayName } from "../course/folder/text/text-file.ts";
import { diagnose, type Place } from "../diagnostics/diagnostic.ts";
import { nearest } from "../diagnostics/nearest.ts";
import { UsageError } from "../diagnostics/usage-error.ts";
import { isWithin, realPath } from "../paths.ts";

export const DEFAULT_COURSE = "content";
export const DEFAULT_OUTPUT = "_site";
/** In the output folder: what the last build wrote there. */
export const WRITTEN_LIST = "doenet-assets/written.json";

const PROJECT_MARKS = ["package.json", ".git", ".obsidian", "_config.yml", "_quarto.yml", "mkdocs.yml", "myst.yml"];

export interface CourseLocation {
  /** Absolute. */
  dir: string;
  /** Holds the course folder or is it. Lessons read nothing outside it, and it may have a `layouts` folder. */
  projectDir: string;
}

/** Finds the course folder that was typed on a command line. */
export function locateCourse(typed: string): CourseLocation {
  const dir = resolve(typed);
  if (!existsSync(dir)) {
    const above = typed === DEFAULT_COURSE ? projectAround(process.cwd()) : undefined;
    const advice = above
      ? `Run this in the project's folder: cd "${relative(process.cwd(), above)}"`
      : `Name the folder that holds your lessons, or start a course with "doenet-course init ."`;
    throw notFound(typed, `There is no folder "${typed}".`, advice);
  }
  if (!statSync(dir).isDirectory()) {
    const hint = `Name the folder that holds it: "${dirname(typed)}".`;
    throw new UsageError(diagnose("path-not-found", placeOfPath(dir), `"${typed}" is a file, not a folder.`, hint));
  }
  return { dir, projectDir: projectOf(dir) };
}

/** The nearest folder from here upwards that has a `package.json` and the usual course folder. */
function projectAround(folder: string): string | undefined {
  if (["package.json", DEFAULT_COURSE].every((name) => existsSync(join(folder, name)))) return folder;
  return folder === dirname(folder) ? undefined : projectAround(dirname(folder));
}

export function notFound(typed: string, message: string, advice: string): UsageError {
  const parent = dirname(resolve(typed));
  const siblings = statSync(parent, { throwIfNoEntry: false })?.isDirectory() ? readdirSync(parent) : [];
  const meant = existsSync(typed) ? undefined : nearest(basename(typed), siblings);
  const hint = meant ? `Did you mean "${join(dirname(typed), meant)}"?` : advice;
  return new UsageError(diagnose("path-not-found", { file: typed, line: 1 }, message, hint));
}

/** The nearest folder around the course that is a project, or else is the working directory. Never a whole home. */
function projectOf(dir: string): string {
  const around: string[] = [];
  for (let folder = dir; folder !== dirname(folder) && folder !== homedir(); folder = dirname(folder))
    around.push(folder);
  const marked = around.find((folder) => PROJECT_MARKS.some((name) => existsSync(join(folder, name))));
  return marked ?? around.find((folder) => folder === process.cwd()) ?? dir;
}

/** Throws unless a site can be written into `output` with no risk to the course's own files. */
export function checkOutput(courseDir: string, output: string): void {
  const [course, target] = [realPath(courseDir), realPath(output)];
  const refuse = (reason: string): never => {
    const message = `The output folder "${placeOfPath(output).file}" ${reason}.`;
    const hint = "Give --output a folder of its own, outside the course folder.";
    throw new UsageError(diagnose("output-refused", placeOfPath(output), message, hint));
  };
  if (isWithin(target, course)) refuse(course === target ? "is the course folder" : "holds the course folder");
  if (!existsSync(target)) return;
  if (!statSync(target).isDirectory()) refuse("is a file");
  const ours = basename(target) === DEFAULT_OUTPUT || existsSync(join(target, WRITTEN_LIST));
  if (isWithin(course, target) && !ours && readdirSync(target).length > 0) refuse("holds files of the course");
}

/** For a diagnostic about a file or folder as a whole. */
export function placeOfPath(path: string): Place {
  return { file: displayName(resolve(path)), line: 1 };
}
