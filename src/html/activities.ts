import type { Token } from "markdown-it";
import type { BuiltActivity } from "../doenetml/activities.ts";
import { metaOf } from "../markdown/tokens.ts";
import { blockClasses } from "./blocks.ts";
import type { HtmlContext, HtmlRules } from "./context.ts";
import { htmlAttributes, scriptJson } from "./escape.ts";
import { errorHtml } from "./prose.ts";

export const ACTIVITY_RULES: HtmlRules = {
  activity_open: (token, context) => {
    const { key, broken, graded, weight, revision, texPreamble, description } = builtFor(token, context).activity;
    const block = metaOf(token).activity?.block;
    const attributes = htmlAttributes({
      id: key,
      class: block && blockClasses(block),
      "data-state": broken ? "failed" : "static",
      "data-graded": graded,
      "data-weight": weight,
      "data-revision": revision,
      "data-tex-preamble": texPreamble || undefined,
      "data-question": broken ? undefined : JSON.stringify(description),
    });
    // A task's static form starts after its title.
    return `<doenet-activity${attributes}>\n${block ? "" : '<div class="activity-static">\n'}`;
  },
  activity_close: (token, context) => {
    const { activity, faults } = builtFor(token, context);
    const errors = faults
      .filter(({ severity }) => severity === "error")
      .map((fault) => errorHtml(fault, context.labels, true));
    const source = `<script type="application/json" class="activity-source">${scriptJson(activity.doenetML)}</script>`;
    return `</div>\n${activity.broken ? errors.join("\n") : source}\n</doenet-activity>\n`;
  },
};

function builtFor(token: Token, { activities }: HtmlContext): BuiltActivity {
  return activities.get(metaOf(token).activity) as BuiltActivity;
}
