import { isLessonName, slugOf, withoutPrefix } from "../contents/names.ts";
import { urlOfPermalink } from "./permalink.ts";

/** Obsidian keeps other titles of a note under the same key. They have a space or a capital, and no slash. */
const TITLE = /^[^/]*[\s\p{Lu}][^/]*$/u;
const EXTENSION = /\.\w+$/;

/** The URL that one of `aliases` names: an address from the site's root, or the path that the lesson's file had. */
export function urlOfAlias(typed: string, siteUrl = ""): string | undefined {
  const path = siteUrl && typed.startsWith(siteUrl) ? `/${typed.slice(siteUrl.length)}` : typed;
  if (!isLessonName(path)) return urlOfPermalink(path);
  const names = path.replace(EXTENSION, "").split(/[\\/]/);
  if (names.at(-1) === "index") names.pop();
  return urlOfPermalink(names.map((name) => name && slugOf(withoutPrefix(name))).join("/"));
}

export function isTitleAlias(typed: string): boolean {
  return TITLE.test(typed) && !isLessonName(typed);
}
