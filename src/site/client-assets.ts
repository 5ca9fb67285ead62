/** The browser code for activities and saved work: the tags that load it, and the files that a site needs for it. */
import { readdirSync, readFileSync } from "node:fs";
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

const manifests: { client?: Record<string, string>; viewer?: Record<string, string> } = {};

/** What a step of the package's build says of its hashed files. */
function manifestOf(step: keyof typeof manifests): Record<string, string> {
  manifests[step] ??= JSON.parse(readFileSync(join(ASSETS, `${step}.json`), "utf8")) as Record<string, string>;
  return manifests[step];
}

/** What a page that runs the viewer must link to. The licence's URL is from the site's root. */
export function viewerNotice(): { licence: string; source: string } {
  const { licence, version } = manifestOf("viewer");
  return { licence: `doenet-assets/viewer/${licence}`, source: `https://github.com/Doenet/DoenetML/tree/v${version}` };
}

/** For the page's head. The scripts are classic ones, since a page opened from a file can't load modules. */
export function clientTags({ root, activities, progress }: PageNeeds): string {
  const names = [
    ...(activities ? ["activities.css", "activities.js"] : []),
    ...(progress ? ["progress.css", "progress.js"] : []),
    "page.js",
  ];
  const tags = names.map((name) => {
    const url = escapeHtml(`${root}doenet-assets/${manifestOf("client")[name]}`);
    return name.endsWith(".css") ? `<link rel="stylesheet" href="${url}">` : `<script defer src="${url}"></script>`;
  });
  return tags.join("\n");
}

/** The files to copy, from URL to absolute path. A course without activities is spared the viewer. */
export function clientFiles({ activities }: { activities: boolean }): Map<string, string> {
  const folders = (activities ? ["client", "viewer"] : ["client"]).map((name) => join(ASSETS, name));
  const files = folders
    .flatMap((folder) => readdirSync(folder, { recursive: true, withFileTypes: true }))
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name))
    .sort();
  return new Map(files.map((file) => [`doenet-assets/${relative(ASSETS, file).replaceAll(sep, "/")}`, file]));
}
