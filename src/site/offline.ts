import { createHash } from "node:crypto";

export interface SiteFile {
  /** From the output folder, with `/`, not percent-encoded: `limits/index.html`. */
  path: string;
  /** Changes whenever the content does, and is the same for the same input. A file with a hashed name needs none. */
  revision?: string;
}

/** The list of what a student saves for offline use, from output path to text. */
export function offlineFiles(files: Iterable<SiteFile>): Map<string, string> {
  const list = [...files].map(({ path, revision = "" }) => [path, digest(revision)]).sort();
  return new Map([["doenet-assets/offline.json", JSON.stringify(list)]]);
}

function digest(text: string): string {
  return createHash("sha256").update(text).digest("base64url").slice(0, 10);
}
