import { type Dirent, readdirSync, realpathSync, type Stats, statSync } from "node:fs";
import { join, sep } from "node:path";
import { type Diagnostic, diagnose } from "../../../diagnostics/diagnostic.ts";
import { isWithin, realPath } from "../../../paths.ts";
import { displayName, reasonOf } from "../text/text-file.ts";

/** Where reading may go, as real paths. */
export interface Bounds {
  roots: string[];
  skip: string[];
}

export interface Scan {
  /** Every file, from the course folder, with `/`. */
  paths: string[];
  diagnostics: Diagnostic[];
}

const SKIPPED_FOLDER = /^(?:node_modules|_site|__MACOSX|__pycache__|\..*)$/;
/** What systems and editors leave beside a file: resource forks, thumbnails and locks. */
const LITTER = /^(?:\._|\.#|~\$|\.DS_Store$|Thumbs\.db$|desktop\.ini$)/;

export function boundsOf(roots: string[], skip: string[]): Bounds {
  return { roots: roots.map(realPath), skip: skip.map(realPath) };
}

export function isPublicPath(path: string): boolean {
  return /^public\//i.test(path);
}

/** Lists the files of a course folder, following the symbolic links that stay inside the project. */
export function scanFolder(dir: string, bounds: Bounds): Scan {
  const scan: Scan = { paths: [], diagnostics: [] };
  const followed = new Set<string>();
  const placeOf = (path: string) => ({ file: displayName(join(dir, path)), line: 1 });
  const skipLink = (path: string, why: string, hint: string): undefined => {
    scan.diagnostics.push(
      diagnose("symlink-skipped", placeOf(path), `This symbolic link ${why}, so it is skipped.`, hint),
    );
  };

  function follow(path: string, link: string, above: string[]): { real: string; kind: Stats } | undefined {
    let target: { real: string; kind: Stats };
    try {
      target = { real: realpathSync.native(link), kind: statSync(link) };
    } catch (error) {
      const loops = (error as NodeJS.ErrnoException).code === "ELOOP";
      return skipLink(path, loops ? "makes a loop" : "leads nowhere", "Remove it, or point it at a file.");
    }
    if (above.some((folder) => isWithin(target.real, folder))) {
      return skipLink(path, "makes a loop", "Remove it, or point it at a folder that does not hold it.");
    }
    if (!bounds.roots.some((root) => isWithin(root, target.real))) {
      return skipLink(path, "leads out of the project", "Copy what it points to into the course folder.");
    }
    // Links to folders of links would otherwise multiply without bound.
    if (target.kind.isDirectory() && followed.has(link)) {
      return skipLink(path, "was already followed by another way", "Link to each folder once.");
    }
    followed.add(link);
    return target;
  }

  function visit(prefix: string, real: string, above: string[]): void {
    for (const entry of entriesOf(prefix, real)) {
      const path = prefix + entry.name;
      const keptInPublic = isPublicPath(path) && entry.name !== ".git";
      const skippedAsFolder = SKIPPED_FOLDER.test(entry.name) && !keptInPublic;
      if (LITTER.test(entry.name) || (skippedAsFolder && !entry.isFile())) continue;
      const direct = { real: real + sep + entry.name, kind: entry };
      const target = entry.isSymbolicLink() ? follow(path, direct.real, above) : direct;
      if (!target || bounds.skip.includes(target.real)) continue;
      if (target.kind.isFile()) scan.paths.push(path);
      else if (target.kind.isDirectory()) visit(`${path}/`, target.real, [...above, target.real]);
    }
  }

  function entriesOf(prefix: string, real: string): Dirent[] {
    try {
      return readdirSync(real, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
    } catch (error) {
      const message = `This folder can't be opened (${reasonOf(error)}), so it is skipped.`;
      scan.diagnostics.push(diagnose("file-skipped", placeOf(prefix), message, "Check its permissions."));
      return [];
    }
  }

  const real = realPath(dir);
  visit("", real, [real]);
  return scan;
}
