import type { MarkdownPlugin } from "./course/markdown.ts";
import { type LessonOptions, renderSingleLesson } from "./course/single.ts";
import type { Diagnostic } from "./diagnostics/diagnostic.ts";

export type { Diagnostic };

export interface ConvertOptions extends LessonOptions {
  /** Extra markdown-it plugins, each alone or as `[plugin, options]`. */
  markdownPlugins?: MarkdownPlugin[];
}

export interface Converted {
  /** The whole lesson as one DoenetML document. */
  doenetML: string;
  /** The lesson's body. */
  html: string;
  diagnostics: Diagnostic[];
}

/** Converts one lesson, front matter included. What is wrong with it is collected, never thrown. */
export function convert(source: string, options: ConvertOptions = {}): Converted {
  if (typeof source !== "string")
    throw new TypeError("convert() takes a lesson's text. Decode a file before you pass it.");
  const { doenetML, html, diagnostics } = renderSingleLesson(source, options);
  return { doenetML, html, diagnostics };
}
