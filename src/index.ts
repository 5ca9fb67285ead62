export type { PluginOptions } from "./build/options.ts";
export type { EleventyConfig } from "./eleventy/eleventy-config.ts";
export { doenetPlugin as default } from "./eleventy/plugin.ts";
