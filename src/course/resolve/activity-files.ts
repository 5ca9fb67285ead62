/** DoenetML files that the site offers as files: through a link, or from `public/`. */
import { relative, sep } from "node:path";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import { type Link, metaOf } from "../../markdown/tokens.ts";
import { withoutTypedSolutions } from "../../markdown/withholding/typed-solutions.ts";
import { limitsIn } from "../folder/contents/folder-limits.ts";
import { isPublicPath } from "../folder/contents/scan.ts";
import { parentOf } from "../folder/contents/tree.ts";
import { displayName } from "../folder/text/text-file.ts";
import type { CourseFolder, MarkdownFile } from "../folder/types.ts";
import type { ReadLessons } from "../pages.ts";

const DOENETML_FILE = /\.(?:doenet(?:ml)?|xml)$/i;

/**
 * Takes out of `files` each DoenetML file that holds a withheld solution, and gives the text to publish in its place, by
 * URL. A solution is withheld if any lesson that uses the file withholds its own, or if the file's folder does.
 */
export function cutActivityFiles(
  folder: CourseFolder,
  read: ReadLessons,
  files: Map<string, string>,
  diagnostics: Diagnostic[],
): Map<string, string> {
  const texts = new Map<string, string>();
  if (folder.preview || files.size === 0) return texts;
  const users = usersOfActivityFiles(read);
  for (const [url, absolute] of files) {
    const path = relative(folder.dir, absolute).replaceAll(sep, "/");
    if (!DOENETML_FILE.test(path) && !users.has(path)) continue;
    const hides = (reader?: string) => limitsIn(folder.limits, parentOf(path), reader).showSolutions === false;
    const lessons = users.get(path) ?? [];
    const isForEveryone = isPublicPath(path) || lessons.length === 0;
    if (!(isForEveryone && hides()) && !lessons.some((lesson) => !lesson.showSolutions || hides(lesson.path))) continue;

    const { text, diagnostics: faults } = folder.readText(path, { file: displayName(absolute), line: 1 });
    const cut = text && withoutTypedSolutions(text);
    if (text !== undefined && cut === text) continue;
    files.delete(url);
    if (cut === undefined) diagnostics.push(...faults);
    else texts.set(url, cut);
  }
  return texts;
}

/** The lessons that embed each DoenetML file or link to it, by its path. */
function usersOfActivityFiles({ lessons, find }: ReadLessons): Map<string, MarkdownFile[]> {
  const users = new Map<string, MarkdownFile[]>();
  for (const [lesson, { page }] of lessons) {
    const links = page.links.map((token) => metaOf(token).link as Link);
    const linked = links.filter(({ by, to }) => by !== "id" && DOENETML_FILE.test(to)).map(find);
    const embedded = page.markup.flatMap((token) => metaOf(token).typedIn ?? []);
    for (const path of [...embedded, ...linked.flatMap((lookup) => ("found" in lookup ? lookup.found : []))]) {
      if (!users.get(path)?.push(lesson)) users.set(path, [lesson]);
    }
  }
  return users;
}
