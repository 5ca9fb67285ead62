/** The part of Eleventy's configuration API that the plugin uses. Eleventy ships no types. */
export interface EleventyConfig {
  directories: { input: string; output: string; includes: string; layouts?: string };
  ignores: Set<string>;
  watchIgnores: Set<string>;
  chokidarConfig: Record<string, unknown>;
  addPlugin<Options>(plugin: (config: EleventyConfig, options: Options) => unknown, options?: Options): void;
  addTemplateFormats(formats: string[]): void;
  addExtension(extensions: string[], options: Record<string, unknown>): void;
  addPreprocessor<Data>(name: string, formats: string, callback: (data: Data) => false | undefined): void;
  addWatchTarget(path: string): void;
  setChokidarConfig(options: Record<string, unknown>): void;
  setServerOptions(options: Record<string, unknown>): void;
  setQuietMode(quiet: boolean): void;
  setUseGitIgnore(use: boolean): void;
  setWatchJavaScriptDependencies(watch: boolean): void;
  on(event: "eleventy.config", listener: (merged: { getConfig(): MergedConfig }) => void): void;
  on(event: "eleventy.beforeWatch", listener: (changedFiles: string[]) => void): void;
  on(event: "eleventy.before", listener: (build: BuildEvent) => Promise<void>): void;
  on(event: "eleventy.after", listener: (build: BuildEvent & { results: Written[] }) => Promise<void>): void;
  on(event: "eleventy.reset", listener: () => void): void;
}

/** What Eleventy makes of all the configuration, and reads at each build. */
export interface MergedConfig {
  directories: EleventyConfig["directories"];
  templateFormats: string[];
  layoutAliases: Record<string, string>;
  /** By path from the input folder. */
  virtualTemplates: Record<string, VirtualTemplate>;
}

export interface VirtualTemplate {
  inputPath: string;
  content: string;
  data: Record<string, unknown>;
}

export interface BuildEvent {
  runMode: "build" | "watch" | "serve";
  outputMode: "fs" | "json" | "ndjson";
  incremental: boolean;
}

export interface Written {
  outputPath: string | false;
  content: string | Uint8Array;
}
