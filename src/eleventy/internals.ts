/**
 * The parts of Eleventy that are not its public API. Beside these classes, the plugin uses the `virtualTemplates` of
 * the merged configuration, since `addTemplate` can't be called between builds, and the `eleventy.contentMap` event.
 */
import { existsSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { placeOfPath } from "../build/locations.ts";
import { diagnose } from "../diagnostics/diagnostic.ts";
import { UsageError } from "../diagnostics/usage-error.ts";
import type { EleventyConfig, MergedConfig, VirtualTemplate } from "./eleventy-config.ts";

/** The same range as in package.json. Widen both only after the tests have passed on the new version. */
export const TESTED_VERSIONS = "~3.1.8";

/** What Eleventy hands to listeners as it prepares each build. */
export interface Running {
  templateConfig: { getConfig(): MergedConfig; getIsProjectUsingEsm(): boolean };
  extensionMap: { hasEngine(path: string): boolean };
}

export type Data = Record<string, unknown>;

interface TemplateData {
  extensionMap: Running["extensionMap"];
  exists(path: string): boolean;
  setProjectUsingEsm(isEsm: boolean): void;
  setFileSystemSearch(search: unknown): void;
  /** The data files that may apply to a template. The nearest is last. */
  getLocalDataPaths(inputPath: string): Promise<string[]>;
  combineLocalData(paths: string[]): Promise<Data>;
  getGlobalData(): Promise<Data>;
}

interface Passthrough {
  setFileSystemSearch(search: unknown): void;
  /** A source may be a folder. */
  getFileMap(): Promise<{ inputPath: string; outputPath: string }[]>;
}

interface FileSlug {
  getSlug(): string;
  getFullPathWithoutExtension(): string;
}

const modules = new Map<string, Promise<unknown>>();
let isMended = false;

/** Throws on a version of Eleventy whose internals may differ, since drafts could then be published. */
export function checkVersion(config: EleventyConfig): void {
  try {
    config.versionCheck(TESTED_VERSIONS);
  } catch {
    const found = process.env.ELEVENTY_VERSION ?? "another version";
    const message = `eleventy-plugin-doenet is tested with Eleventy ${TESTED_VERSIONS}, and this is ${found}.`;
    const hint = `Run: npm install "@11ty/eleventy@${TESTED_VERSIONS}"`;
    throw new UsageError(diagnose("project-failed", placeOfPath("package.json"), message, hint));
  }
}

/** Eleventy's reader of data files. It is a new one, so nothing in it is stale. */
export async function createTemplateData({ templateConfig, extensionMap }: Running): Promise<TemplateData> {
  const data = await create<TemplateData>("Data/TemplateData.js", templateConfig);
  data.setProjectUsingEsm(templateConfig.getIsProjectUsingEsm());
  data.setFileSystemSearch(await create("FileSystemSearch.js"));
  data.extensionMap = extensionMap;
  // Its own remembers that a file was missing, even after the file has been made.
  data.exists = existsSync;
  return data;
}

/** What one call of `addPassthroughCopy` copies. */
export async function createPassthrough(entry: Data, { templateConfig }: Running): Promise<Passthrough> {
  const passthrough = await create<Passthrough>("TemplatePassthrough.js", entry, templateConfig);
  passthrough.setFileSystemSearch(await create("FileSystemSearch.js"));
  return passthrough;
}

/** Gives a template's `page.fileSlug` and `page.filePathStem`. */
export function createFileSlug(inputPath: string, { templateConfig, extensionMap }: Running): Promise<FileSlug> {
  return create("TemplateFileSlug.js", inputPath, extensionMap, templateConfig);
}

/**
 * In an incremental build, Eleventy asks each template whether a change concerns it. It throws for one that it has not
 * yet drawn, and for one whose engine replaces `md`. This makes both say yes: the preview has already left out the
 * lessons that have not changed.
 */
export async function mendIncrementalBuilds(): Promise<void> {
  interface Template {
    hasTemplateRender(): boolean;
    getVirtualTemplateDefinition(): VirtualTemplate | undefined;
    isFileRelevantToThisTemplate(...args: unknown[]): boolean;
  }
  if (isMended) return;
  isMended = true;
  const { prototype } = (await importFromEleventy<{ default: { prototype: Template } }>("TemplateContent.js")).default;
  const ask = prototype.isFileRelevantToThisTemplate;
  prototype.isFileRelevantToThisTemplate = function (this: Template, ...args) {
    const isOurs = this.getVirtualTemplateDefinition()?.data?.doenetPage !== undefined;
    return isOurs || !this.hasTemplateRender() || ask.apply(this, args);
  };
}

/** The entry file of the copy of Eleventy that is running. A project may have another copy than this package has. */
export function runningEleventy(): string {
  try {
    return createRequire(realpathSync(process.argv[1] ?? "")).resolve("@11ty/eleventy");
  } catch {
    return createRequire(import.meta.url).resolve("@11ty/eleventy");
  }
}

/** Imports a module of the running Eleventy, by its path from `src/`. */
export function importFromEleventy<Module>(path: string): Promise<Module> {
  if (!modules.has(path)) modules.set(path, import(pathToFileURL(join(dirname(runningEleventy()), path)).href));
  return modules.get(path) as Promise<Module>;
}

async function create<Instance>(path: string, ...args: unknown[]): Promise<Instance> {
  const { default: Class } = await importFromEleventy<{ default: new (...args: unknown[]) => Instance }>(path);
  return new Class(...args);
}
