/** The browser code for activities and saved work: the tags that load it, and the files that a site needs for it. */
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, relative, sep } from "node:path";
import { escapeHtml } from "../html/escape.ts";
import { packagePath } from "../package-files.ts";

const ASSETS = packagePath("dist/assets");

export interface PageNeeds {
  /** The relative URL of the site's root, ending in a slash. */
  root: string;
  activities: boolean;
  /** Whether the page holds `<doenet-progress>`. */
  progress?: boolean;
}

let entries: Record<string, string> | undefined;

/** The hashed file of one of the client's entry points, from `doenet-assets/`. */
function clientEntry(name: string): string | undefined {
  const manifest = join(ASSETS, "client.json");
  entries ??= existsSync(manifest) ? JSON.parse(readFileSync(manifest, "utf8")) : {};
  return entries?.[name];
}

/** For the page's head. The scripts are classic ones, since a page opened from a file can't load modules. */
export function clientTags({ root, activities, progress }: PageNeeds): string {
  const names = [
    ...(activities ? ["activities.css", "activities.js"] : []),
    ...(progress ? ["progress.css", "progress.js"] : []),
    "page.js",
  ];
  const tags = names.flatMap((name) => {
    const file = clientEntry(name);
    if (!file) return [];
    const url = escapeHtml(`${root}doenet-assets/${file}`);
    return name.endsWith(".css") ? `<link rel="stylesheet" href="${url}">` : `<script defer src="${url}"></script>`;
  });
  return tags.join("\n");
}

/** The files to copy, from URL to absolute path. A course without activities is spared the viewer. */
export function clientFiles({ activities }: { activities: boolean }): Map<string, string> {
  const folders = (activities ? ["client", "viewer"] : ["client"]).map((name) => join(ASSETS, name));
  const files = folders
    .filter((folder) => existsSync(folder))
    .flatMap((folder) => readdirSync(folder, { recursive: true, withFileTypes: true }))
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name))
    .sort();
  return new Map(files.map((file) => [`doenet-assets/${relative(ASSETS, file).replaceAll(sep, "/")}`, file]));
}
