import type { ParseContext } from "../context.ts";
import { CODE_FENCE, holdsSolution } from "./loose-fences.ts";
import { inDoubt } from "./policy.ts";
import type { Listing, Region, SourceText } from "./source-text.ts";

/** A fence in one of these languages may be showing how to write a solution. */
const EXAMPLE_LANGUAGE = /^[\s{.]*(?:(?:mdx?|markdown|myst|[qr]md|html|xml|te?xt|plain\w*|verbatim)\b|$)/i;
const CODE_MARKS = /([`~:])\1{2,}/;

/** Code whose closing fence is missing takes in what follows. If that is a solution, or the rest of one, nothing tells where it ends. */
export function solutionsInCode(
  text: SourceText,
  listings: Listing[],
  isWithheldLine: (line: number) => boolean,
  context: ParseContext,
): Region[] {
  const fences = listings
    .filter(({ type }) => type === "fence")
    .map(({ from, to, info }) => {
      const lines = Array.from({ length: to - from }, (_, nth) => text.typedLine(from + nth));
      const marks = CODE_MARKS.exec(lines[0] ?? "")?.[0] ?? "";
      return { from, info, lines, marks, isClosed: lines.length > 1 && lines.at(-1)?.trimEnd().endsWith(marks) };
    });
  const allClosed = fences.every(({ isClosed }) => isClosed);
  return fences.flatMap(({ from, info, lines, marks }): Region[] => {
    const opensCode = (line: string): boolean => {
      const [, inner, language] = CODE_FENCE.exec(line) ?? [];
      return language !== undefined && inner?.startsWith(marks) === true;
    };
    const runsOn = lines.slice(1).some(opensCode);
    if (allClosed && EXAMPLE_LANGUAGE.test(info) && !runsOn) return [];
    const at =
      runsOn && isWithheldLine(from) ? 0 : lines.findIndex((line, nth) => nth > 0 && holdsSolution([line], context));
    if (at < 0) return [];
    const message = `The code that starts on line ${from + 1} takes in a solution, so the rest of the lesson is withheld.`;
    const warning = inDoubt(
      message,
      'Close that code. If it shows how to write a solution, give it the language "markdown".',
    );
    return [{ start: text.lines(from + at).start, end: text.src.length, what: "solution", warning }];
  });
}

/** A `$$` that is never closed pairs with a later formula's, and may take in a solution as code does. */
export function solutionsInFormulas(text: SourceText, listings: Listing[], context: ParseContext): Region[] {
  return listings.flatMap(({ type, from, to }): Region[] => {
    const lines =
      type === "math_display" ? Array.from({ length: to - from }, (_, nth) => text.typedLine(from + nth)) : [];
    const at = lines.some((line) => !line.trim()) ? lines.findIndex((line) => holdsSolution([line], context)) : -1;
    if (at < 0) return [];
    const message = `The formula that starts on line ${from + 1} takes in a solution, so the rest of the lesson is withheld.`;
    const warning = inDoubt(message, "Close that formula.");
    return [{ start: text.lines(from + at).start, end: text.src.length, what: "solution", warning }];
  });
}
