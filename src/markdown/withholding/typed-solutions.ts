/** Solutions in DoenetML that the author typed. */
import { blankSolutions } from "../doenet/markup.ts";
import { scanElements } from "../doenet/tags.ts";
import { readSolutionTitle } from "./names.ts";
import { isCut, type Policy } from "./policy.ts";

/** One that is commented out, or has a slip in its tag, and so is no element. */
const UNREAD_SOLUTION = /(?<!`|CDATA\[)<(solutions?|givenAnswer)(?=[\s>])[\s\S]*?<\/\1\s*>/gi;
const FOLDS = new Set(["aside", "hint", "proof"]);
const OWN_TITLE = /^\s*<title\s*>(.*?)<\/title\s*>/is;

/** The source with spaces for every solution: Doenet's elements for one, and the folds that are titled as one. */
export function withoutTypedSolutions(source: string): string {
  const blank = (text: string): string => text.replace(/[^\n]/g, " ");
  let rest = blankSolutions(source).replace(UNREAD_SOLUTION, blank);
  for (const { name, start, contentStart, end } of /<title/i.test(rest) ? scanElements(rest).values() : []) {
    const title = FOLDS.has(name) ? OWN_TITLE.exec(rest.slice(contentStart, end))?.[1] : undefined;
    if (title && readSolutionTitle(title, name === "aside")?.sure)
      rest = rest.slice(0, start) + blank(rest.slice(start, end)) + rest.slice(end);
  }
  return rest;
}

/** Typed DoenetML as this reading may have it. In the preview, `markedWithheld` says that a build would cut some of it. */
export function publishedMarkup(
  typed: string,
  policy: Policy & { affectsKeys?: boolean },
): { source: string; markedWithheld?: true } {
  if (policy.showSolutions) return { source: typed };
  const source = policy.forKeys ? blankSolutions(typed) : withoutTypedSolutions(typed);
  if (!isCut("solution", policy))
    return { source: typed, markedWithheld: (policy.preview && source !== typed) || undefined };
  if (source !== typed && source !== blankSolutions(typed)) policy.affectsKeys = true;
  return { source };
}
