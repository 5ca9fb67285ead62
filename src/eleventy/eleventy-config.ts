import type { PROJECT_EVENT, ProjectCourse } from "../build/project.ts";
import type { Filters } from "../site/layouts.ts";

/** The part of Eleventy's configuration API that the plugin uses. Eleventy ships no types. */
export interface EleventyConfig {
  directories: { input: string; output: string; includes: string; data: string; layouts?: string };
  ignores: Set<string>;
  watchIgnores: Set<string>;
  chokidarConfig: Record<string, unknown>;
  serverOptions: Record<string, unknown>;
  versionCheck(range: string): void;
  addPlugin<Options>(plugin: (config: EleventyConfig, options: Options) => unknown, options?: Options): void;
  addTemplateFormats(formats: string[]): void;
  addExtension(extensions: string[], options: Record<string, unknown>): void;
  addPreprocessor(name: string, formats: string, callback: (data: TemplateData) => Promise<false | undefined>): void;
  addWatchTarget(path: string): void;
  setChokidarConfig(options: Record<string, unknown>): void;
  setServerOptions(options: Record<string, unknown>): void;
  setQuietMode(quiet: boolean): void;
  on(event: "eleventy.config" | "eleventy.extensionmap", listener: (part: unknown) => void): void;
  on(event: "eleventy.beforeWatch", listener: (changedFiles: string[]) => void): void;
  on(event: "eleventy.before", listener: (build: BuildEvent) => Promise<void>): void;
  on(
    event: "eleventy.contentMap",
    listener: (map: { inputPathToUrl: Record<string, (string | false)[]> }) => unknown,
  ): void;
  on(event: "eleventy.after", listener: (build: { results: Written[] }) => Promise<void>): void;
  on(event: "eleventy.reset", listener: () => void): void;
  on(event: typeof PROJECT_EVENT, listener: (receive: (course: ProjectCourse) => void) => void): void;
}

/** What Eleventy makes of all the configuration, and reads at each build. */
export interface MergedConfig {
  directories: EleventyConfig["directories"];
  templateFormats: string[];
  markdownTemplateEngine: string | false;
  layoutAliases: Record<string, string>;
  globalData: Record<string, unknown>;
  passthroughCopies: Record<string, { outputPath: string | boolean }>;
  javascriptFunctions: Filters;
  nunjucksFilters: Filters;
  nunjucksAsyncFilters: Filters;
  /** By path from the input folder. */
  virtualTemplates: Record<string, VirtualTemplate>;
}

export interface VirtualTemplate {
  inputPath: string;
  content: string;
  data: Record<string, unknown>;
}

/** A template's data, after the cascade. */
export interface TemplateData extends Record<string, unknown> {
  page: { inputPath: string; filePathStem: string; rawInput?: string; outputPath?: string | false };
  eleventyComputed?: Record<string, unknown>;
  /** On the course's templates, the page's `path`. */
  doenetPage?: string;
}

export interface BuildEvent {
  outputMode: "fs" | "json" | "ndjson";
  incremental: boolean;
}

export interface Written {
  outputPath: string | false;
}
