import { type Diagnostic, diagnose } from "../../../diagnostics/diagnostic.ts";
import { folded, slugOf, withoutPrefix } from "../contents/names.ts";
import { type Entry, isFolder, stemOf } from "../contents/tree.ts";
import type { Folder, MarkdownFile } from "../types.ts";

/**
 * Gives every lesson and folder a URL of its own. Withheld lessons take part, so that an address is the same in
 * preview, before a release and after it.
 */
export function assignUrls(root: Folder, permalinks: Map<MarkdownFile, string>): Diagnostic[] {
  const diagnostics: Diagnostic[] = [];
  const owners = new Map<string, Entry>();
  const hasPermalink = (entry: Entry) => !isFolder(entry) && permalinks.has(entry);

  function claim(entry: Entry, wanted: string): string {
    let url = wanted;
    for (let nth = 2; owners.has(folded(url)); nth++) {
      url = wanted === "" ? `index-${nth}/` : wanted.replace(/\/$|\.html?$/, `-${nth}$&`);
    }
    owners.set(folded(url), entry);
    const rival = owners.get(folded(wanted));
    if (rival && rival !== entry) diagnostics.push(collision(entry, rival, wanted, url));
    return url;
  }

  function visit(folder: Folder, wanted: string): void {
    const { index, children } = folder;
    const owner = owners.get(folded(wanted));
    if (index && !hasPermalink(index)) folder.url = index.url = claim(index, wanted);
    // A lesson whose permalink is its folder's address stands for the folder.
    else if (owner && !isFolder(owner)) folder.url = wanted;
    else folder.url = claim(folder, wanted);

    const shortSlugs = children.map((child) => slugOf(withoutPrefix(stemOf(child))));
    const wantedBy = new Map<string, number>();
    for (const [nth, child] of children.entries()) {
      const slug = shortSlugs[nth] as string;
      if (!hasPermalink(child)) wantedBy.set(slug, (wantedBy.get(slug) ?? 0) + 1);
    }
    const base = folder === root ? "" : folder.url;
    for (const [nth, child] of children.entries()) {
      const short = shortSlugs[nth] as string;
      const isFree = wantedBy.get(short) === 1 && (isFolder(child) || !owners.has(`${base}${short}/`));
      const url = `${base}${isFree ? short : slugOf(stemOf(child))}/`;
      if (isFolder(child)) visit(child, url);
      else if (!hasPermalink(child)) child.url = claim(child, url);
    }
  }

  // The home page comes first, so that no other lesson's permalink takes its place.
  if (root.index && !permalinks.has(root.index)) permalinks.set(root.index, "");
  if (root.index) root.index.url = claim(root.index, permalinks.get(root.index) ?? "");
  for (const [lesson, url] of permalinks) if (lesson !== root.index) lesson.url = claim(lesson, url);
  visit(root, "");
  settleHome(root, owners.get(""));
  return diagnostics;
}

/** Makes the root's index the lesson that is at the site's root, whichever file that is. */
function settleHome(root: Folder, home: Entry | undefined): void {
  if (root.index === home) return;
  if (root.index) root.children.unshift(root.index);
  root.index = undefined;
  if (!home || isFolder(home)) return;
  const remove = (folder: Folder): void => {
    if (folder.index === home) folder.index = undefined;
    for (const child of folder.children) if (isFolder(child)) remove(child);
    folder.children = folder.children.filter((child) => child !== home && firstLessonOf(child));
  };
  remove(root);
  root.index = home;
}

function collision(entry: Entry, rival: Entry, wanted: string, given: string): Diagnostic {
  const lesson = firstLessonOf(entry);
  const place = { file: lesson?.file ?? entry.path, line: lesson?.frontMatter.lines.permalink ?? 1 };
  const message = `${rival.path} and ${entry.path} would both have the address /${wanted}.`;
  const hint = `Rename one of them, or give it another \`permalink\`. Until then, the second is at /${given}.`;
  return diagnose("url-collision", place, message, hint);
}

function firstLessonOf(entry: Entry | undefined): MarkdownFile | undefined {
  return entry && isFolder(entry) ? (entry.index ?? firstLessonOf(entry.children[0])) : entry;
}
