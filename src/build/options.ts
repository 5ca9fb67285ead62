import type { MarkdownPlugin } from "../course/markdown.ts";

export interface PluginOptions {
  /** The course is this sub-folder of Eleventy's input folder, and the rest of the site is left to Eleventy. */
  dir?: string;
  /** Where the preview listens. By default, on this computer alone. */
  host?: string;
  /** Overwrite files in the output folder that an earlier build did not write. */
  force?: boolean;
  /** Extra markdown-it plugins, each alone or as `[plugin, options]`. */
  markdownPlugins?: MarkdownPlugin[];
}
