/** Solutions and hidden text in the spellings that make no block here: HTML, LaTeX, templates, and sections under a heading. */

import type { Token } from "markdown-it";
import { splitTrailingAttributes } from "../attributes.ts";
import type { ParseContext } from "../context.ts";
import { findElement } from "../doenet/tags.ts";
import { htmlEvents } from "../html-events.ts";
import { STARTS_WITH_DEFINITION } from "../math/macros.ts";
import { nextIndex } from "../scanning.ts";
import { type Block, lineOf, metaOf } from "../tokens.ts";
import { endsInWithheldSpan } from "./attribute-marks.ts";
import { readSolutionTitle, type SolutionTitle, solutionNamed } from "./names.ts";
import { inDoubt, withheldByAttributes } from "./policy.ts";
import type { Range, Region, SourceText } from "./source-text.ts";
import { labelledSolution, titleInDoubt } from "./titled-blocks.ts";

const TAG = /(?<!\\)<(\/?)([a-z][\w-]*)(?=[\s/>])(?:[^<>"]|"[^"<]*")*>/gi;
const CONTAINERS = /^(?:div|span|section|aside|article|p|blockquote|figure|ul|ol|li|table|tr|td|details)$/;
const FOLD_NAME = /^(?:details?|spoiler|expand|collaps\w+|accordion|toggle|dropdown|tab(?:item)?)$/i;
const SUMMARY = /^([\s\S]{0,200}?)<summary(?:\s[^<>]*)?>([\s\S]{0,300}?)(?:<\/summary\s*>|\n\s*\n|$)/i;
/** With a script in the lesson, something hidden may be waiting to be shown. */
const SCRIPT = /<script[\s>]|\son[a-z]+\s*=\s*["']|\sdata-(?:bs-)?toggle\s*=/i;

interface Element extends Range {
  name: string;
  /** The end of its opening tag. */
  contentStart: number;
  closed: boolean;
}

/** `<details>` titled as a solution, and elements whose name, class or style withholds them. */
export function htmlRegions(text: SourceText, context: ParseContext): Region[] {
  const source = { src: text.src };
  const hasScript = SCRIPT.test(text.src);
  return elementsIn(text).flatMap((element): Region[] => {
    const { name, start, contentStart, end, closed } = element;
    const attributes = attributesOf(text.src.slice(start, contentStart));
    const classes = (attributes.class ?? "").toLowerCase().split(/\s+/);
    const content = text.src.slice(contentStart, Math.min(end, contentStart + 1000));
    const never = closed
      ? undefined
      : inDoubt(`This <${name}> is never closed, so all after it is withheld.`, `End it with </${name}>.`);

    const byAttributes = CONTAINERS.test(name) ? withheldByAttributes({ classes, options: attributes }) : undefined;
    // The author's own macros are often kept in a hidden element. They show nothing anyway.
    if (
      byAttributes === "hidden" &&
      !hasScript &&
      !STARTS_WITH_DEFINITION.test(content.replace(/^(?:[\s$]|\\[([])*/, ""))
    ) {
      const hint = "If it is a note to yourself, put it between %% marks. Otherwise remove what hides it.";
      return [{ start, end, what: "hidden", warning: inDoubt(`This <${name}> is hidden, so it is left out.`, hint) }];
    }
    if (context.showSolutions) return [];
    if (solutionNamed(name) === "solution" || name === "givenanswer") {
      // Doenet's own element is cut where it is read, and so is an unclosed one that starts a line.
      const isRead = closed
        ? findElement(source, start, true) && end <= text.endOfPiece(start)
        : text.startsLine(start) && /^(?:solution|givenanswer)$/.test(name);
      return isRead ? [] : [{ start, end, what: "solution", warning: never }];
    }
    const isCollapsed = classes.includes("collapse") && solutionNamed(attributes.id ?? "");
    if (isCollapsed || (CONTAINERS.test(name) && classes.some((each) => solutionNamed(each, context.labels))))
      return [{ start, end, what: "solution", warning: never }];
    if (!FOLD_NAME.test(name)) return [];

    const [summary = "", before = "", typed] = SUMMARY.exec(content) ?? [];
    const isOwn = typed !== undefined && !/<details/i.test(before);
    const title = isOwn ? typed : (attributes.title ?? attributes.label ?? attributes.summary ?? "");
    const solution =
      readSolutionTitle(title, true, context.labels) ??
      labelledSolution(content.slice(isOwn ? summary.length : 0), context.labels);
    return solution ? [{ start, end, what: "solution", warning: never ?? doubtOf(solution, title) }] : [];
  });
}

function doubtOf({ sure }: SolutionTitle, title: string): Region["warning"] {
  return sure ? undefined : titleInDoubt(title);
}

function attributesOf(tag: string): Record<string, string> {
  const [event] = tag.includes(" ") || tag.includes("\n") ? htmlEvents(tag) : [];
  const attributes = event?.type === "open" ? [...event.attributes] : [];
  return Object.fromEntries(attributes.map(([name, { value }]) => [name, value.replace(/[“”‘’]/g, "")]));
}

/** Each opening tag with the closing tag of its name. One that has none takes its paragraph if HTML allows that, else the rest. */
function elementsIn(text: SourceText): Element[] {
  const elements: Element[] = [];
  const open = new Map<string, Element[]>();
  for (const { 0: tag, 1: slash, 2: typed = "", index: start } of text.prose.matchAll(TAG)) {
    const name = typed.toLowerCase();
    const sameName = open.get(name) ?? [];
    open.set(name, sameName);
    if (slash) Object.assign(sameName.pop() ?? {}, { end: start + tag.length, closed: true });
    else if (!tag.endsWith("/>")) {
      const end = /^(?:span|p|li|tr|td)$/.test(name) ? text.endOfPiece(start) : text.src.length;
      const element = { name, start, contentStart: start + tag.length, end, closed: false };
      elements.push(element);
      sameName.push(element);
    }
  }
  return elements;
}

/** Pairs of marks that we don't otherwise read. Each opening gives a name and a title, and `closing` finds its end. */
const PAIRS: { opening: RegExp; closing(name: string, marks: string): string }[] = [
  { opening: /\\begin\{(\w+)\*?\}(?:\[(.*?)\])?/g, closing: (name) => String.raw`\\end\{${name}\*?\}` },
  { opening: /\{%-?\s*(?!end)(\w+)([^%\n]*)%\}/g, closing: (name) => String.raw`\{%-?\s*end${name}\s*-?%\}` },
  {
    opening: /\{\{[<%]\s*([\w-]+)([^\n]*?)[>%]\}\}/g,
    closing: (name) => String.raw`\{\{[<%]\s*/\s*${name}\s*[>%]\}\}`,
  },
  {
    opening: /\/{3,} *([a-z][\w-]*) *(?:\|(.*))?$/gim,
    closing: (_, marks) => String.raw`^[\s>]*/{${marks.search(/[^/]/)}} *$`,
  },
];
/** nbgrader's and Otter's marks, which stand in comments of the code or of the Markdown. */
const GRADER_MARKS = /^.*\bBEGIN (SOLUTION|HIDDEN TESTS)\b[\s\S]*?(?:\bEND \1\b.*|(?=^[\s>]*```\s*$)|(?![\s\S]))/gm;

/** `\begin{solution}`, `{% details Solution %}`, `{{< solution >}}`, `/// details | Solution` and `### BEGIN SOLUTION`. */
export function pairedRegions(text: SourceText, prose: string, { labels }: ParseContext): Region[] {
  const regions: Region[] = [...text.src.matchAll(GRADER_MARKS)].map(({ 0: found, index }) => ({
    start: index,
    end: index + found.length,
    what: "solution",
  }));
  for (const { opening, closing } of PAIRS) {
    for (const { 0: marks, 1: name = "", 2: typed = "", index: start } of prose.matchAll(opening)) {
      const title = typed.replace(/\w+=/g, "");
      const solution = solutionNamed(name, labels)
        ? { kind: "solution" as const, sure: true }
        : readSolutionTitle(title, FOLD_NAME.test(name), labels);
      if (!solution) continue;
      const closer = new RegExp(closing(name, marks), "gm");
      const close = nextIndex({ src: prose }, closer, start + marks.length);
      // A tag such as `{% include solution.html %}` encloses nothing.
      if (close < 0 && !solutionNamed(name, labels) && !FOLD_NAME.test(name)) continue;
      const never = inDoubt(
        "This solution is never closed, so all after it is withheld.",
        'Make it a "::: solution" block.',
      );
      regions.push({
        start,
        end: close < 0 ? prose.length : closer.lastIndex,
        what: "solution",
        warning: close < 0 ? never : doubtOf(solution, title),
      });
    }
  }
  return regions;
}

/** The section under a heading that its braces withhold, or that is titled as a solution inside a fold or a set of tabs. */
export function sectionRegions(text: SourceText, tokens: Token[], { labels }: ParseContext): Region[] {
  const regions: Region[] = [];
  const open: Block[] = [];
  for (const [index, token] of tokens.entries()) {
    if (token.type === "container_block_open") open.push(metaOf(token).block as Block);
    if (token.type === "container_block_close") open.pop();
    if (token.type !== "heading_open") continue;
    const typed = tokens[index + 1]?.content ?? "";
    const { text: title, attributes } = endsInWithheldSpan(typed) ? { text: typed } : splitTrailingAttributes(typed);
    const isOutOfSight = open.some(({ kind, names }) => kind === "details" || names?.includes("panel-tabset"));
    const what =
      (attributes && withheldByAttributes(attributes)) ??
      (isOutOfSight && readSolutionTitle(title, false, labels) ? "solution" : undefined);
    if (!what) continue;
    let end = index + 1;
    for (let depth = 1; end < tokens.length; end++) {
      const { type, tag, nesting } = tokens[end] as Token;
      if (depth === 0 && (nesting < 0 || (type === "heading_open" && tag <= token.tag))) break;
      depth += nesting;
    }
    regions.push({ ...text.lines(lineOf(token), text.lastLineOf(tokens.slice(index, end))), what });
  }
  return regions;
}
