import { posix, resolve } from "node:path";
import type { PluginOptions } from "./build/options.ts";
import type { EleventyConfig } from "./eleventy/eleventy-config.ts";
import { addCourse } from "./eleventy/plugin.ts";
import { isWithin } from "./paths.ts";

export type { EleventyConfig, PluginOptions };

/** The Eleventy plugin. It makes a course of the Markdown in Eleventy's input folder. */
export default async function doenetPlugin(
  config: EleventyConfig,
  { markdownPlugins }: PluginOptions = {},
): Promise<void> {
  const { input, output } = config.directories;
  const dir = resolve(input);
  // These are files to copy, and no template language may run over them.
  config.ignores.add(posix.join(input, "public/**"));
  config.ignores.add("**/*.html");
  // The course folder may be the project's own, which holds the theme's templates.
  config.ignores.add("layouts/**/*.njk");

  await addCourse(config, {
    dir,
    projectDir: isWithin(process.cwd(), dir) ? process.cwd() : dir,
    output: resolve(output),
    preview: process.env.ELEVENTY_RUN_MODE !== "build",
    markdownPlugins,
  });
}
