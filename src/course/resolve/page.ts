import type { MarkdownIt, Token } from "markdown-it";
import { type Diagnostic, diagnose } from "../../diagnostics/diagnostic.ts";
import { messageOf } from "../../diagnostics/usage-error.ts";
import type { Labels } from "../../labels/labels.ts";
import { contextOf, type ParseOptions, parseEnv } from "../../markdown/context.ts";
import type { Macros } from "../../markdown/math/macros.ts";
import { plainText } from "../../markdown/plain-text.ts";
import { errorToken, metaOf, type Target, walk } from "../../markdown/tokens.ts";
import { gatherAttributes } from "./attribute-box.ts";
import { gatherFootnotes } from "./footnotes.ts";
import { assignIds } from "./ids.ts";
import { applyMacros } from "./macros.ts";
import { expandPageLists } from "./page-lists.ts";

export interface Parsed {
  tokens: Token[];
  diagnostics: Diagnostic[];
  /** Something was cut that an activity's key is made from, so the keys must come from a parse `forKeys`. */
  affectsKeys?: boolean;
}

/** A lesson's tokens with all that it can settle by itself. Its numbers and links wait for the rest of the course. */
export interface Page extends Parsed {
  /** The tokens that have a target, in reading order. */
  targets: Token[];
  byId: Map<string, Target>;
  /** The tokens that point somewhere, one for each link. */
  links: Token[];
  /** The tokens that open typed DoenetML. */
  markup: Token[];
}

export function parseLesson(md: MarkdownIt, source: string, options: Partial<ParseOptions>): Parsed {
  const env = parseEnv(options);
  const context = contextOf({ env });
  const { file, diagnostics } = context;
  try {
    return { tokens: md.parse(source, env), diagnostics, affectsKeys: context.affectsKeys };
  } catch (error) {
    const failure = lessonFailure(file, error);
    return { tokens: [errorToken(failure, true)], diagnostics: [failure] };
  }
}

/** What is reported when a rule throws, so that one lesson never stops the others. */
export function lessonFailure(file: string, error: unknown): Diagnostic {
  const hint =
    "If the project adds markdown-it plugins, try without them. Otherwise please report this, with the lesson.";
  return diagnose("render-failed", { file, line: 1 }, `This lesson could not be converted: ${messageOf(error)}`, hint);
}

/** The `inline` token of the first top-level `#` heading. */
export function firstHeading(tokens: Token[]): Token | undefined {
  const index = tokens.findIndex(({ type, tag, level }) => type === "heading_open" && tag === "h1" && level === 0);
  const title = index < 0 ? undefined : tokens[index + 1];
  return title && plainText(title.children) ? title : undefined;
}

/** `keysFrom` is the same page, parsed `forKeys`. */
export function settlePage(
  { tokens: parsed, diagnostics }: Parsed,
  macros: Macros,
  labels: Labels,
  keysFrom?: Page,
): Page {
  const whole = gatherFootnotes(gatherAttributes(parsed, labels));
  applyMacros(whole, macros, diagnostics);
  const ids = assignIds(whole, diagnostics, keysFrom?.tokens);
  const tokens = expandPageLists(whole, labels, ids);
  const targets: Token[] = [];
  const seen = new Set<unknown>([undefined]);
  const links: Token[] = [];
  const markup: Token[] = [];
  walk(tokens, (token) => {
    if (token.type === "doenet_open") markup.push(token);
    const { target, link } = metaOf(token);
    if (!seen.has(target)) targets.push(token);
    if (!seen.has(link)) links.push(token);
    seen.add(target).add(link);
  });
  return { tokens, diagnostics, targets, links, markup, byId: ids.byId };
}

export function targetOf(token: Token): Target {
  return metaOf(token).target as Target;
}

/** Numbers a page's statements, tasks, figures and equations as `lesson.n`, or as `n` in a page with no number. */
export function numberPage({ targets }: Page, lesson: number | undefined): void {
  const counts = new Map<string, number>();
  for (const target of targets.map(targetOf)) {
    if (!target.counter) continue;
    const count = (counts.get(target.counter) ?? 0) + 1;
    counts.set(target.counter, count);
    target.number = lesson === undefined ? `${count}` : `${lesson}.${count}`;
  }
}
