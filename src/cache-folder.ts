import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { hashOf, hashOfContent } from "./hash.ts";

/** The libraries whose version shows in a rendered lesson. */
const RENDERERS = ["katex", "markdown-it", "shiki"];

/** The folder that holds the caches of all of this user's courses. */
export function cacheRoot(): string {
  const { DOENET_CACHE_DIR, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  if (DOENET_CACHE_DIR) return resolve(DOENET_CACHE_DIR);
  const usual = join(homedir(), process.platform === "darwin" ? "Library/Caches" : ".cache");
  return join(XDG_CACHE_HOME || LOCALAPPDATA || usual, "doenet-course");
}

/** Where to keep one kind of result for a course. It may not exist yet, and it may be impossible to write. */
export function cacheFolder(courseDir: string, kind: string): string {
  return join(cacheRoot(), `course-${hashOf(resolve(courseDir))}`, kind);
}

let fingerprint: string | undefined;

/** Changes whenever the package's code does. The version alone would not: a git URL installs any commit. */
export function packageFingerprint(): string {
  if (fingerprint) return fingerprint;
  const versions = RENDERERS.map((name) => createRequire(import.meta.url)(`${name}/package.json`).version);
  const code = modulesIn(fileURLToPath(new URL(".", import.meta.url))).map((file) => readFileSync(file));
  fingerprint = hashOf(process.version, versions, hashOfContent(code));
  return fingerprint;
}

/** The package's own code, without what only browsers run. */
function modulesIn(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return entry.name === "assets" ? [] : modulesIn(path);
    return /(?<!\.d)\.[jt]s$/.test(entry.name) ? [path] : [];
  });
}
