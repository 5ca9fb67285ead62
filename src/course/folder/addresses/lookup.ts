import { readdirSync, statSync } from "node:fs";
import { join, posix } from "node:path";
import { nearest } from "../../../diagnostics/nearest.ts";
import { isWithin, realPath } from "../../../paths.ts";
import {
  folded,
  isPartialPath,
  LESSON_EXTENSIONS,
  slugOf,
  withoutExtension,
  withoutPrefix,
} from "../contents/names.ts";
import { type Bounds, isPublicPath } from "../contents/scan.ts";
import { parentOf } from "../contents/tree.ts";
import type { Folder, Lookup, MarkdownFile } from "../types.ts";

export interface Contents {
  dir: string;
  bounds: Bounds;
  paths: string[];
  folders: Map<string, Folder>;
  markdownFiles: Map<string, MarkdownFile>;
}

type Find = (target: string, from: string) => Lookup;

/** The two ways to name a file. Each index is made on first use, since many readings look nothing up. */
export function createLookups(contents: Contents): { findByPath: Find; findByName: Find } {
  const { paths, folders, markdownFiles } = contents;
  const pages = () => [...markdownFiles.values()].filter(({ status }) => status !== "partial");
  const byPath = lazyIndex(() => [
    ...paths.map((path) => [path, path] as const),
    ...[...folders.values()].flatMap(({ path, index }) => (index ? [[`${path}/`, index.path] as const] : [])),
  ]);
  const byUrl = lazyIndex(() => pages().map(({ url, path }) => [withoutPageSuffix(url), path] as const));
  const byName = lazyIndex(() => paths.map((path) => [withoutExtension(posix.basename(path)), path] as const));
  const bySlug = lazyIndex(() => pages().map(({ path }) => [looseName(pageNameOf(path)), path] as const));

  /** The file at a path from the course folder, or the lesson that the path names without its ending. */
  function at(path: string): Lookup | undefined {
    const stem = withoutPageSuffix(path);
    for (const key of [path, ...LESSON_EXTENSIONS.map((extension) => stem + extension), `${stem}/`]) {
      const matches = byPath(key);
      const exact = matches.find((match) => match.normalize() === key.normalize());
      if (matches.length > 0) return exact ? { found: exact } : oneOf(matches);
    }
    return undefined;
  }

  function findByPath(target: string, from: string): Lookup {
    const typed = target.replaceAll("\\", "/");
    if (/^(?:[A-Za-z]:|\/)\//.test(typed)) return { outside: true };
    const rooted = typed.startsWith("/");
    const path = shortest(contents.dir, resolved(rooted ? "" : parentOf(from), typed));
    const fromRoot = resolved("", typed);
    const linked = () =>
      oneOf(byUrl(withoutPageSuffix(resolved(rooted ? "" : (markdownFiles.get(from)?.url ?? ""), typed))));
    const scanned = at(path);
    if (scanned) return scanned;
    const onDisk = findOnDisk(contents, path);
    const found =
      (onDisk && "outside" in onDisk ? (linked() ?? onDisk) : onDisk) ??
      at(`public/${path}`) ??
      linked() ??
      (typed.startsWith(".") ? undefined : (at(fromRoot) ?? at(`public/${fromRoot}`)));
    if (found) return found;

    // A site's generator may have had its root above the course folder.
    const fromProject = rooted ? findOnDisk(contents, resolved("..", typed)) : undefined;
    if (fromProject && "found" in fromProject) return fromProject;
    const meant = nearestFile(posix.basename(path), parentOf(from));
    return { missing: true, nearest: meant && posix.relative(`/${parentOf(from)}`, `/${meant}`) };
  }

  function findByName(name: string, from: string): Lookup {
    const typed = name.trim().replaceAll("\\", "/");
    if (/^\.{0,2}\/|^[A-Za-z]:\/|\/\.\.\//.test(typed)) return findByPath(typed, from);
    const ending = `/${folded(withoutExtension(typed))}`;
    const named = byName(posix.basename(ending)).filter((path) =>
      `/${folded(withoutExtension(path))}`.endsWith(ending),
    );
    const found =
      at(resolved(parentOf(from), typed)) ??
      at(typed) ??
      oneOf(preferPages(named)) ??
      (/[\p{L}\p{N}]/u.test(typed) && !typed.includes("/")
        ? oneOf(preferPages(bySlug(looseName(withoutExtension(typed)))))
        : undefined) ??
      findOnDisk(contents, resolved(parentOf(from), typed));
    if (found) return found;
    const meant = nearestFile(posix.basename(typed), parentOf(from));
    return { missing: true, nearest: meant && withoutExtension(posix.basename(meant)) };
  }

  /** Of files with one name, those in plain sight: not another tool's output, and not withheld. */
  function preferPages(matches: string[]): string[] {
    const plain = matches.filter(
      (path) => !isPartialPath(path) && !isPublicPath(path) && markdownFiles.get(path)?.status !== "withheld",
    );
    return plain.length > 0 ? plain : matches;
  }

  let names: Set<string> | undefined;
  function nearestFile(name: string, folder: string): string | undefined {
    names ??= new Set(paths.map((path) => withoutExtension(posix.basename(path))));
    const matches = byName(nearest(withoutExtension(name), names) ?? "");
    return matches.find((path) => parentOf(path) === folder) ?? matches[0];
  }

  function pageNameOf(path: string): string {
    const isIndex = folders.get(parentOf(path))?.index?.path === path;
    return isIndex ? posix.basename(parentOf(path)) : withoutExtension(posix.basename(path));
  }

  return { findByPath, findByName };
}

/** Looks where the scan does not go: in dot folders, and beside the course folder. */
function findOnDisk({ dir, bounds }: Contents, path: string): Lookup | undefined {
  const isInside = (spelled: string) =>
    bounds.roots.some((root) => isWithin(root, realPath(join(realPath(dir), spelled))));
  if (!isInside(path)) return { outside: true };
  let spelled = "";
  try {
    for (const segment of path.split("/")) {
      const names = segment === ".." ? [segment] : readdirSync(join(dir, spelled));
      const name = names.includes(segment) ? segment : names.find((each) => folded(each) === folded(segment));
      if (name === undefined) return undefined;
      spelled = posix.join(spelled, name);
    }
    const real = realPath(join(dir, spelled));
    if (!bounds.roots.some((root) => isWithin(root, real))) return { outside: true };
    if (!statSync(real).isFile() || bounds.skip.some((folder) => isWithin(folder, real))) return undefined;
    return { found: shortest(dir, spelled) };
  } catch {
    return undefined;
  }
}

/** A path may leave the course folder and come back into it. */
function shortest(dir: string, path: string): string {
  if (!path.startsWith("../")) return path;
  const base = dir.replaceAll("\\", "/");
  return posix.relative(`/${base}`, posix.join(`/${base}`, path));
}

function resolved(folder: string, target: string): string {
  return posix.join(folder || ".", `./${target}`).replace(/^\.(?:\/|$)/, "");
}

function withoutPageSuffix(path: string): string {
  return withoutExtension(path).replace(/(?:^|\/)index\.html$|\.html?$|\/$/i, "");
}

function looseName(name: string): string {
  return slugOf(withoutPrefix(name).replaceAll("_", " "));
}

function oneOf(matches: string[]): Lookup | undefined {
  if (matches.length > 1) return { ambiguous: matches };
  return matches[0] === undefined ? undefined : { found: matches[0] };
}

function lazyIndex(pairs: () => (readonly [key: string, path: string])[]): (key: string) => string[] {
  let index: Map<string, string[]> | undefined;
  return (wanted) => {
    if (!index) {
      index = new Map();
      for (const [key, path] of pairs()) {
        const known = index.get(folded(key));
        if (known) known.push(path);
        else index.set(folded(key), [path]);
      }
    }
    return index.get(folded(wanted)) ?? [];
  };
}
