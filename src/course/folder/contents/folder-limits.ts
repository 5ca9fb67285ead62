/** What each folder's `_meta.json` withholds today, and which lessons and files that reaches. */
import { type Diagnostic, diagnose } from "../../../diagnostics/diagnostic.ts";
import type { FolderMeta } from "../settings/folder-meta.ts";
import { isOpen } from "../settings/schedule.ts";
import type { CourseFolder, Folder, FolderLimits, MarkdownFile, WithheldAs } from "../types.ts";
import { applyLimits, type ParsedLesson, type Publishing, withhold } from "./markdown-file.ts";
import { isFolder, parentOf } from "./tree.ts";

/** By each folder's path. */
type AllLimits = Map<string, FolderLimits>;

/** What one folder's own settings mean at this moment. */
export function limitsOf(
  { draft, release, solutions, hidden }: FolderMeta,
  { now, timezone }: Publishing,
): FolderLimits {
  const unreleased = isOpen(release, now, timezone) ? undefined : "unreleased";
  return {
    withheldAs: draft ? "draft" : unreleased,
    showSolutions: solutions && isOpen(solutions, now, timezone),
    hidden,
  };
}

/**
 * The limits on what `folder` holds. No folder can publish or list what one above it does not, but the nearest
 * `solutions` wins. With `reader`, the folders that hold that published lesson too are passed over.
 */
export function limitsIn(all: AllLimits, folder: string, reader?: string): FolderLimits {
  const holdsReader = reader !== undefined && (folder === "" || reader.startsWith(`${folder}/`));
  if (holdsReader) return {};
  const own = all.get(folder) ?? {};
  const above = folder === "" ? {} : limitsIn(all, parentOf(folder), reader);
  return {
    withheldAs: above.withheldAs === "draft" ? "draft" : (own.withheldAs ?? above.withheldAs),
    showSolutions: own.showSolutions ?? above.showSolutions,
    hidden: own.hidden || above.hidden,
  };
}

/** Why the file at `path` is in no output, if its folders withhold it. */
export function whyWithheld(
  { limits, preview }: Pick<CourseFolder, "limits" | "preview">,
  path: string,
): WithheldAs | undefined {
  return preview ? undefined : limitsIn(limits, parentOf(path)).withheldAs;
}

/** A course's folders and lessons, each by its path. */
interface Contents {
  folders: Map<string, Folder>;
  metas: Map<string, FolderMeta>;
  limits: AllLimits;
  lessons: Map<string, ParsedLesson>;
  markdownFiles: Map<string, MarkdownFile>;
}

/** Mutates each of `markdownFiles` to keep within its folders' limits. */
export function limitLessons(
  { folders, metas, limits, lessons, markdownFiles }: Contents,
  preview: boolean,
): Diagnostic[] {
  // `limits.md` beside `limits/` is that folder's page, and is withheld with it.
  const ownFolders = new Map([...folders.values()].map(({ index, path }) => [index, path]));
  for (const [path, file] of markdownFiles) {
    const folder = ownFolders.get(file) ?? parentOf(path);
    applyLimits(file, lessons.get(path) as ParsedLesson, limitsIn(limits, folder), preview);
  }
  const isDecided = (path: string): boolean => {
    const [meta, lesson] = [metas.get(path), lessons.get(path)];
    return (meta?.draft ?? meta?.release ?? lesson?.frontMatter.lines.draft ?? lesson?.release) !== undefined;
  };
  return withholdBehindOwnPages(folders.values(), isDecided, preview);
}

/**
 * An author who withholds a folder's own page may well mean the folder. So the lessons in it are withheld too, with a
 * warning, unless `isDecided` says that a lesson or a folder has a `draft` or a `release` of its own. Mutates the lessons.
 */
function withholdBehindOwnPages(
  folders: Iterable<Folder>,
  isDecided: (path: string) => boolean,
  preview: boolean,
): Diagnostic[] {
  const undecidedIn = (folder: Folder): MarkdownFile[] =>
    isDecided(folder.path)
      ? []
      : [folder.index ?? [], folder.children]
          .flat()
          .flatMap((child) =>
            isFolder(child) ? undecidedIn(child) : child.withheldAs || isDecided(child.path) ? [] : [child],
          );
  const diagnostics: Diagnostic[] = [];
  for (const folder of folders) {
    const { path, index } = folder;
    // A home page that is not ready says nothing about the course.
    if (path === "" || !index?.withheldAs) continue;
    const lessons = undecidedIn(folder);
    for (const lesson of lessons) withhold(lesson, index.withheldAs, preview);
    if (lessons.length > 0) diagnostics.push(ownPageWarning(path, index, index.withheldAs));
  }
  return diagnostics;
}

function ownPageWarning(folder: string, { file, frontMatter }: MarkdownFile, reason: WithheldAs): Diagnostic {
  const [key, state] = reason === "draft" ? ["draft", "is a draft"] : ["release", "is not released yet"];
  return diagnose(
    "withheld-in-doubt",
    { file, line: frontMatter.lines[key] ?? 1 },
    `This is the page of the folder ${folder}, and it ${state}, so the folder's lessons are withheld too.`,
    `If you mean that, move "${key}" to ${folder}/_meta.json. To withhold this page alone, put {"draft": false} there.`,
  );
}
