import type { MarkdownIt } from "markdown-it";
import { nearest } from "../../diagnostics/nearest.ts";
import { canonicalName, elementNames } from "../../engine/schema.ts";
import { report } from "../context.ts";
import { firstDynamic } from "../doenet/liveness.ts";
import { isWebName } from "../doenet/tags.ts";
import { errorToken, lineOf, metaOf, rewrite, walk } from "../tokens.ts";

/** Finds the tags that would vanish without a word: misspelt Doenet tags, and true ones outside any activity. */
export function strayTags(md: MarkdownIt): void {
  md.core.ruler.push("stray_tags", (state) => {
    let activityDepth = 0;
    state.tokens = rewrite(state.tokens, (block) => {
      if (block.type.startsWith("activity_")) activityDepth += block.nesting;
      const shown = [block];
      walk([block], (token) => {
        const { markup } = metaOf(token);
        const idle = markup && activityDepth === 0 ? firstDynamic(markup) : undefined;
        if (idle) {
          report(state, lineOf(token), {
            code: "tag-outside-activity",
            message: `<${idle.name}> does nothing here, because this text is in no activity.`,
            hint: 'Put the text in a "::: activity" block. To show the tag itself, put it in backticks.',
          });
        }
        const [, name] = (token.type.startsWith("html_") && /^\s*<([A-Za-z]\w*)[\s/>]/.exec(token.content)) || [];
        if (!name || isWebName(name) || canonicalName(name)) return;
        const meant = nearest(name, elementNames());
        const problem = {
          message: `Neither Doenet nor HTML has an element <${name}>.`,
          hint: `${meant ? `Did you mean <${meant}>? ` : ""}To show it as text, put it in backticks or write \\<${name}>.`,
        };
        const diagnostic = report(state, lineOf(token), {
          code: activityDepth > 0 ? "unknown-tag-in-activity" : "unknown-tag",
          ...problem,
        });
        if (activityDepth > 0)
          (block.type === "inline" ? block.children : shown)?.push(errorToken(diagnostic, block.type !== "inline"));
      });
      return shown;
    });
  });
}
