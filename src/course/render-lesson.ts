import type { Env, MarkdownIt, Token } from "markdown-it";
import { buildActivities } from "../doenetml/activities.ts";
import { lessonDoenetML } from "../doenetml/render.ts";
import type { HtmlContext } from "../html/context.ts";
import { titleHtml } from "../html/links.ts";
import { startHtml } from "../html/render.ts";
import { staticForm } from "../html/static-form.ts";
import type { Formulas } from "../html/typeset.ts";
import type { Labels } from "../labels/labels.ts";
import { plainText } from "../markdown/plain-text.ts";
import { closingIndex } from "../markdown/tokens.ts";
import { outlineHeadings } from "./resolve/page-lists.ts";
import { searchSections } from "./search-text.ts";
import type { RenderedLesson, Title } from "./types.ts";

/** Runs both renderers over a resolved lesson. `withoutTitle` leaves its opening heading to the layout. */
export function renderLesson(
  md: MarkdownIt,
  tokens: Token[],
  labels: Labels,
  withoutTitle = false,
  formulas?: Formulas,
): RenderedLesson {
  const env: Env = {};
  const activities = buildActivities(tokens, labels);
  const context = startHtml(md, env, labels, activities);
  context.formulas = formulas;
  const shown = staticForm(withoutTitle ? tokens.slice(closingIndex(tokens, 0) + 1) : tokens, labels);
  const html = md.renderer.render(shown, md.options, env);
  return {
    html,
    doenetML: lessonDoenetML(tokens, labels),
    activities: [...activities.values()].map(({ activity }) => activity),
    headings: outlineHeadings(shown).map(({ level, target }) => ({
      level,
      id: target.id ?? "",
      title: titleIn(target.title as Token, context),
    })),
    search: searchSections(shown),
    uses: context.uses,
    diagnostics: [...[...activities.values()].flatMap(({ faults }) => faults), ...context.diagnostics],
  };
}

/** An `inline` token as a title. */
export function renderTitle(md: MarkdownIt, title: Token, labels: Labels): Title {
  return titleIn(title, startHtml(md, {}, labels));
}

function titleIn(title: Token, context: HtmlContext): Title {
  return { text: plainText(title.children), html: titleHtml(title, context) };
}
