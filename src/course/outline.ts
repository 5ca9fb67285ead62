import { isFolder } from "./folder/contents/tree.ts";
import type { Folder, MarkdownFile } from "./folder/types.ts";
import type { Lesson, OutlineEntry, Title } from "./types.ts";

/** Every lesson of a folder in reading order, withheld ones too. */
export function readingOrder({ index, children }: Folder): MarkdownFile[] {
  return [...(index ? [index] : []), ...children.flatMap((child) => (isFolder(child) ? readingOrder(child) : [child]))];
}

/**
 * Each lesson's number. One that waits for its release keeps its place, so that no number changes on that day. The
 * index of a folder introduces the lessons in it, and takes no number from them.
 */
export function lessonNumbers(root: Folder): Map<MarkdownFile, number> {
  const counted = ({ index, children }: Folder): MarkdownFile[] => {
    if (children.length === 0) return index && index !== root.index ? [index] : [];
    return children.flatMap((child) => (isFolder(child) ? counted(child) : [child]));
  };
  const lessons = counted(root).filter(({ frontMatter }) => !frontMatter.hidden && !frontMatter.draft);
  return new Map(lessons.map((file, index) => [file, index + 1]));
}

export function outlineOf(
  folder: Folder,
  lessons: Map<MarkdownFile, Lesson>,
  titleOf: (text: string) => Title,
): OutlineEntry[] {
  const listed = (file: MarkdownFile | undefined): Lesson | undefined =>
    file && !file.frontMatter.hidden ? lessons.get(file) : undefined;
  return folder.children.flatMap((child): OutlineEntry[] => {
    if (!isFolder(child)) {
      const lesson = listed(child);
      return lesson ? [{ title: lesson.title, url: lesson.url, lesson, collapsed: false, children: [] }] : [];
    }
    const lesson = listed(child.index);
    const children = outlineOf(child, lessons, titleOf);
    if (!lesson && children.length === 0) return [];
    const title = child.title === undefined && lesson ? lesson.title : titleOf(child.title ?? child.titleFromName);
    return [{ title, url: lesson?.url ?? child.url, lesson, collapsed: child.collapsed, children }];
  });
}

/** The URL of each folder that has a page, by its path and by that URL, both ending in a slash. */
export function folderUrls(folder: Folder, urls: Map<string, string> = new Map()): Map<string, string> {
  const hasPage = readingOrder(folder).some(({ status, frontMatter }) => status === "published" && !frontMatter.hidden);
  if (hasPage) urls.set(folder.url, folder.url).set(folder.path && `${folder.path}/`, folder.url);
  for (const child of folder.children) if (isFolder(child)) folderUrls(child, urls);
  return urls;
}
