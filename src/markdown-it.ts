import type { MarkdownIt, StateCore } from "markdown-it";
import { parseOptionsFor, useLessons } from "./course/markdown.ts";
import { type LessonOptions, readingSettings, resolveAlone } from "./course/single.ts";
import { buildActivities } from "./doenetml/activities.ts";
import { lessonDoenetML } from "./doenetml/render.ts";
import { startHtml } from "./html/render.ts";
import { staticForm } from "./html/static-form.ts";
import { contextOf, endParsing, isParsing, parseEnv } from "./markdown/context.ts";

export type Options = LessonOptions;

/**
 * The plugin chain, for any markdown-it instance. `md.render(source, env)` gives a lesson's HTML, and leaves
 * `{ doenetML, diagnostics }` in `env.doenet`.
 */
export default function doenetMarkdown(md: MarkdownIt, options: Options = {}): void {
  if (!useLessons(md)) return;
  const parseOptions = {
    ...parseOptionsFor(readingSettings(options), { mode: "page" }),
    file: options.file ?? "lesson.md",
  };
  const process = md.core.process.bind(md.core);
  // This wraps the core rules instead of joining them, so that it runs after plugins that are added later.
  md.core.process = (state) => {
    const isEmbeddedNote = isParsing(state.env);
    if (!isEmbeddedNote) parseEnv(parseOptions, state.env);
    process(state);
    if (!isEmbeddedNote) finish(state, options);
  };
}

function finish(state: StateCore, options: Options): void {
  const { md, env } = state;
  const { diagnostics } = contextOf(state);
  endParsing(env);
  const { tokens, labels } = resolveAlone(
    md,
    { tokens: state.tokens, diagnostics },
    options,
    { macros: {}, mode: "page" },
    true,
  );
  const activities = buildActivities(tokens, labels);
  for (const { faults } of activities.values()) diagnostics.push(...faults);
  startHtml(md, env, labels, activities).diagnostics = diagnostics;
  env.doenet = { doenetML: lessonDoenetML(tokens, labels), diagnostics };
  state.tokens = staticForm(tokens, labels);
}
