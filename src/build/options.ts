import type { MarkdownPlugin } from "../course/markdown.ts";

export interface PluginOptions {
  /** Extra markdown-it plugins, each alone or as `[plugin, options]`. */
  markdownPlugins?: MarkdownPlugin[];
}
