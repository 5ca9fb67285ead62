import { posix } from "node:path";
import { hashOf } from "../../../hash.ts";
import { folded, isLessonName } from "../contents/names.ts";
import { isPublicPath } from "../contents/scan.ts";
import { parentOf } from "../contents/tree.ts";
import type { Folder } from "../types.ts";

/** Names that the site's own files have. */
const RESERVED = /(?:^|\/)index\.(?:html|doenet)$|^(?:doenet-assets\/|404\.html$|sitemap\.xml$)/;

export function publicUrlOf(path: string): string {
  return path.slice("public/".length).normalize();
}

/** A file is copied beside the lessons of its folder. One that can't go there gets a folder of its own. */
export function createFileUrls(
  paths: string[],
  folders: Map<string, Folder>,
  pageUrls: () => string[],
): (path: string) => string {
  let urls: Map<string, string> | undefined;

  function besideLessons(path: string): string {
    // Many hosts hide names that start with a dot or an underscore.
    const name = posix
      .basename(path)
      .normalize()
      .replace(/^[._]+(?=[^._])/, "");
    const parent = parentOf(path);
    return (folders.get(parent)?.url ?? `${besideLessons(parent)}/`) + name;
  }

  function assignAll(): Map<string, string> {
    const all = new Map(paths.filter(isPublicPath).map((path) => [path, publicUrlOf(path)]));
    const taken = new Set([...all.values(), ...pageUrls()].map((url) => folded(url).replace(/\/$/, "")));
    for (const path of paths) {
      if (all.has(path) || isLessonName(path)) continue;
      const url = besideLessons(path);
      if (taken.has(folded(url)) || RESERVED.test(folded(url))) continue;
      taken.add(folded(url));
      all.set(path, url);
    }
    return all;
  }

  return (path) => {
    urls ??= assignAll();
    return urls.get(path) ?? `files/${hashOf(path.normalize()).slice(0, 8)}/${posix.basename(path).normalize()}`;
  };
}
