import { readFileSync } from "node:fs";
import { hashOf } from "../hash.ts";
import { packagePath } from "../package-files.ts";

export interface SiteFile {
  /** From the output folder, with `/`, not percent-encoded: `limits/index.html`. */
  path: string;
  /** Changes whenever the content does, and is the same for the same input. A file with a hashed name needs none. */
  revision?: string;
}

/** At the site's root, which makes that its scope. */
export const SERVICE_WORKER = "doenet-service-worker.js";
const OFFLINE_LIST = "doenet-assets/offline.json";
/** The folders in which every file has a hash in its name, and so never changes. */
export const HASHED_ASSET: RegExp = /(?:^|\/)doenet-assets\/(viewer|client|theme)\//;
/** Files for a host or a crawler. Some hosts refuse to serve them, which would make saving fail. */
const NOT_FOR_STUDENTS = /(^|\/)\.|^(404\.html|sitemap\.xml|robots\.txt|CNAME|_headers|_redirects)$/;

/** The service worker, and the list of what it saves for offline use, from output path to text. */
export function offlineFiles(siteFiles: Iterable<SiteFile>): Map<string, string> {
  const files = [...siteFiles]
    .filter(({ path }) => !NOT_FOR_STUDENTS.test(path) && path !== SERVICE_WORKER && path !== OFFLINE_LIST)
    .map(({ path, revision = "" }) => [urlOf(path), hashOf(revision).slice(0, 10)] as const);
  files.sort(([a], [b]) => (a < b ? -1 : 1));

  const version = hashOf(files);
  const hashed = files.map(([url]) => url).filter((url) => HASHED_ASSET.test(url));
  const script = readFileSync(packagePath("dist/service-worker.js"), "utf8");
  return new Map([
    [SERVICE_WORKER, `const DEPLOYMENT = ${JSON.stringify({ version, hashed, list: OFFLINE_LIST })};\n${script}`],
    [OFFLINE_LIST, JSON.stringify({ version, files })],
  ]);
}

function urlOf(path: string): string {
  return path
    .replace(/(^|\/)index\.html$/, "$1")
    .split("/")
    .map(encodeURIComponent)
    .join("/");
}
