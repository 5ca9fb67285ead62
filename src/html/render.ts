import type { Env, MarkdownIt } from "markdown-it";
import type { BuiltActivities } from "../doenetml/activities.ts";
import type { Labels } from "../labels/labels.ts";
import { ACTIVITY_RULES } from "./activities.ts";
import { BLOCK_RULES } from "./blocks.ts";
import { codeRules } from "./code.ts";
import { asRendererRule, type HtmlContext, setHtmlContext } from "./context.ts";
import { LINK_RULES } from "./links.ts";
import { MATH_RULES } from "./math.ts";
import { PROSE_RULES } from "./prose.ts";
import { QUESTION_RULES } from "./questions/index.ts";

/** Teaches a markdown-it instance to render a lesson's tokens. Other plugins' rules keep working beside these. */
export function useLessonHtml(md: MarkdownIt): void {
  const rules = {
    ...PROSE_RULES,
    ...LINK_RULES,
    ...BLOCK_RULES,
    ...MATH_RULES,
    ...codeRules(md),
    ...ACTIVITY_RULES,
    ...QUESTION_RULES,
  };
  for (const [type, rule] of Object.entries(rules)) md.renderer.rules[type] = asRendererRule(rule);
}

/** Readies `env` for `md.renderer`. */
export function startHtml(
  md: MarkdownIt,
  env: Env,
  labels: Labels,
  activities: BuiltActivities = new Map(),
): HtmlContext {
  const context: HtmlContext = {
    labels,
    activities,
    diagnostics: [],
    uses: { math: false, mermaid: false },
    inline: (tokens) => md.renderer.renderInline(tokens, md.options, env),
  };
  setHtmlContext(env, context);
  return context;
}
