import { posix } from "node:path";
import type { FolderMeta } from "../settings/folder-meta.ts";
import type { Folder, MarkdownFile } from "../types.ts";
import { folded, naturalOrder, titleOf, withoutExtension } from "./names.ts";

export type Entry = Folder | MarkdownFile;

export function isFolder(entry: Entry): entry is Folder {
  return "children" in entry;
}

export function stemOf(entry: Entry): string {
  const name = entry.path.slice(entry.path.lastIndexOf("/") + 1);
  return isFolder(entry) ? name : withoutExtension(name);
}

export function parentOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf("/")));
}

/** Every folder that holds a lesson, by its path, with its children in reading order. The root's path is empty. */
export function buildTree(
  lessons: MarkdownFile[],
  rootName: string,
  metaOf: (folder: string) => FolderMeta | undefined,
): Map<string, Folder> {
  const folders = new Map<string, Folder>();
  const orders = new Map<Entry, number | undefined>();

  function folderAt(path: string): Folder {
    let folder = folders.get(path);
    if (folder) return folder;
    const { title, order, collapsed = false } = metaOf(path) ?? {};
    const titleFromName = titleOf(path ? posix.basename(path) : rootName);
    folder = { path, url: "", title, titleFromName, collapsed, children: [] };
    folders.set(path, folder);
    orders.set(folder, order);
    if (path) folderAt(parentOf(path)).children.push(folder);
    return folder;
  }

  folderAt("");
  for (const lesson of lessons) folderAt(parentOf(lesson.path)).children.push(lesson);
  for (const folder of folders.values()) adoptIndex(folder, folder, "index");
  for (const folder of folders.values()) {
    // `limits.md` beside `limits/` asks for the folder's own address.
    const parent = folder.path ? folders.get(parentOf(folder.path)) : undefined;
    if (parent) adoptIndex(folder, parent, folded(stemOf(folder)));
    adoptIndex(folder, folder, "readme");
  }

  const orderOf = (entry: Entry) =>
    (isFolder(entry) ? (orders.get(entry) ?? entry.index?.frontMatter.order) : entry.frontMatter.order) ??
    Number.MAX_VALUE;
  for (const folder of folders.values()) {
    folder.children.sort(
      (a, b) => orderOf(a) - orderOf(b) || isPaperwork(a) - isPaperwork(b) || naturalOrder(stemOf(a), stemOf(b)),
    );
  }
  return folders;
}

/** A repository's own files go after its lessons. */
function isPaperwork(entry: Entry): number {
  return Number(/^(?:README|LICEN[CS]E|CONTRIBUTING|CODE_OF_CONDUCT|CHANGELOG)$/.test(stemOf(entry)));
}

function adoptIndex(folder: Folder, holder: Folder, stem: string): void {
  if (folder.index) return;
  const at = holder.children.findIndex((child) => !isFolder(child) && folded(stemOf(child)) === stem);
  if (at < 0) return;
  folder.index = holder.children.splice(at, 1)[0] as MarkdownFile;
  folder.index.titleFromName = folder.title ?? folder.titleFromName;
}
