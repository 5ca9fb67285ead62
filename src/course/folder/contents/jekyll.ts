import { type Diagnostic, diagnose } from "../../../diagnostics/diagnostic.ts";
import { countNewlines } from "../../../markdown/scanning.ts";
import type { MarkdownFile } from "../types.ts";

const INSIDE_A_SENTENCE = /\p{L} \$\$[^$\n]{1,200}\$\$ \p{L}/u;

/** Jekyll reads `$$a$$` in a sentence as inline maths. Without the setting for that, its pages would fall to pieces. */
export function doubleDollarAdvice(paths: string[], pages: MarkdownFile[]): Diagnostic[] {
  const isJekyll =
    paths.includes("_config.yml") && paths.some((path) => path === "Gemfile" || path.startsWith("_layouts/"));
  for (const { body, file } of isJekyll ? pages : []) {
    const at = body.search(INSIDE_A_SENTENCE);
    if (at < 0) continue;
    const message = "This looks like a Jekyll site, where $$…$$ inside a sentence is inline. Here it is displayed.";
    const hint = 'Put "doubleDollar: inline" in course.yml, or "doubleDollar: display" to keep it so.';
    return [diagnose("double-dollar-unset", { file, line: countNewlines(body, 0, at) + 1 }, message, hint)];
  }
  return [];
}
