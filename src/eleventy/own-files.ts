/** Decides which of the project's own files in the course folder Eleventy may publish. */
import { readFileSync } from "node:fs";
import { posix, relative, sep } from "node:path";
import { placeOfPath } from "../build/locations.ts";
import type { Site } from "../build/site.ts";
import { limitsIn, whyWithheld } from "../course/folder/contents/folder-limits.ts";
import { withoutExtension } from "../course/folder/contents/names.ts";
import { parentOf } from "../course/folder/contents/tree.ts";
import { type LessonDefaults, withDefaults } from "../course/folder/settings/defaults.ts";
import { readLessonText } from "../course/folder/settings/front-matter.ts";
import { isOpen } from "../course/folder/settings/schedule.ts";
import type { CourseFolder, MarkdownFile } from "../course/folder/types.ts";
import { isWithin } from "../paths.ts";
import type { DirectoryData } from "./directory-data.ts";

const DOENETML_FILE = /\.doenet(?:ml)?$/i;
const FRONT_MATTER_START = /^\uFEFF?---/;

/** Whether a file is the source of a lesson that is withheld or withholds its solutions, or lies in a withheld folder. */
export async function isWithheld(file: string, { folder }: Site, data: DirectoryData): Promise<boolean> {
  if (folder.preview || !isWithin(folder.dir, file)) return false;
  const path = pathIn(folder, file);
  const lesson = folder.markdownFiles.get(path);
  if (lesson) return lesson.status === "withheld" || !lesson.showSolutions;
  return whyWithheld(folder, path) !== undefined || withholds(await data.ofFile(file), folder);
}

/** The text to publish in place of a copied DoenetML file, if its folder or a lesson that names it withholds solutions. */
export async function withoutWithheldSolutions(file: string, { folder }: Site): Promise<string | undefined> {
  if (folder.preview || !DOENETML_FILE.test(file) || !isWithin(folder.dir, file)) return undefined;
  const path = pathIn(folder, file);
  const isWithheldBy = ({ body, showSolutions }: MarkdownFile): boolean =>
    !showSolutions && body.includes(posix.basename(path));
  const byFolder = limitsIn(folder.limits, parentOf(path)).showSolutions === false;
  if (!byFolder && ![...folder.markdownFiles.values()].some(isWithheldBy)) return undefined;
  // A build in which nothing changed loads no parser.
  const { withoutTypedSolutions } = await import("../markdown/withholding/typed-solutions.ts");
  return withoutTypedSolutions(folder.readText(path, placeOfPath(file)).text ?? "");
}

/** Whether these settings keep a page out of a build today. */
export function withholds(settings: LessonDefaults, { preview, settings: { timezone } }: CourseFolder): boolean {
  const { frontMatter, release } = withDefaults(readLessonText("", ""), settings);
  return !preview && (frontMatter.draft || !isOpen(release, new Date(), timezone));
}

export function hasFrontMatter(file: string): boolean {
  return FRONT_MATTER_START.test(readFileSync(file, "utf8"));
}

/**
 * Whether an `.html` file belongs to a lesson, and so is no page of its own: it is the lesson as another tool rendered
 * it, or it has no front matter and a lesson names it, as one does an applet. The lesson may be withheld.
 */
export function belongsToLesson(file: string, { folder }: Site): boolean {
  const path = pathIn(folder, file);
  const lessons = [...folder.markdownFiles.values()];
  if (lessons.some((lesson) => withoutExtension(lesson.path) === path.replace(/\.html$/i, ""))) return true;
  const name = posix.basename(path);
  return !hasFrontMatter(file) && lessons.some(({ body }) => body.includes(name) || body.includes(encodeURI(name)));
}

function pathIn({ dir }: CourseFolder, file: string): string {
  return relative(dir, file).replaceAll(sep, "/");
}
