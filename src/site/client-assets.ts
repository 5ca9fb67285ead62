/** The browser code for activities and saved work: the tags that load it, and the files that a site needs for it. */
import { ENGINE_VERSION } from "../engine/extracted.ts";
import { escapeHtml } from "../html/escape.ts";
import { assetFiles, assetUrl } from "./assets.ts";

export interface PageNeeds {
  /** The relative URL of the site's root, ending in a slash. */
  root: string;
  activities: boolean;
  /** Whether the page holds `<doenet-progress>`. */
  progress?: boolean;
}

const VIEWER_SOURCE = `https://github.com/Doenet/DoenetML/tree/v${ENGINE_VERSION}`;

/** What a page that runs the viewer must link to. The licence's URL is from the site's root. */
export function viewerNotice(): { licence: string; source: string } {
  return { licence: assetUrl("client", "licence"), source: VIEWER_SOURCE };
}

/** For the page's head. The scripts are classic ones, since a page opened from a file can't load modules. */
export function clientTags({ root, activities, progress }: PageNeeds): string {
  const names = [
    ...(activities ? ["activities.css", "activities.js"] : []),
    ...(progress ? ["progress.css", "progress.js"] : []),
    "page.js",
  ];
  const tags = names.map((name) => {
    const url = escapeHtml(root + assetUrl("client", name));
    return name.endsWith(".css") ? `<link rel="stylesheet" href="${url}">` : `<script defer src="${url}"></script>`;
  });
  return tags.join("\n");
}

/** The files to copy, from URL to absolute path. A course without activities is spared the viewer. */
export function clientFiles({ activities }: { activities: boolean }): Map<string, string> {
  const files = [...assetFiles("client"), ...(activities ? assetFiles("viewer") : [])];
  return new Map(files.map(({ url, from }) => [url, from]));
}
