import type { ParseContext } from "../context.ts";
import { commentOpenerPattern } from "../syntax/comments.ts";
import { CODE_FENCE, fenceStep, holdsSolution } from "./loose-fences.ts";
import { inDoubt } from "./policy.ts";
import type { Range, Region, SourceText } from "./source-text.ts";

const CLOSING_MARK = /(?:-->|%%)$/;
const BLANK_LINE = /\n[\s>]*\n/;

/** Comments that the parser would show: those that are never closed, and those that end in another paragraph or list. */
export function commentSlips(text: SourceText, context: ParseContext): Region[] {
  const crosses = ({ start, end }: Range): boolean => end > text.endOfPiece(start);
  const regions: Region[] = text.comments.filter(crosses).map(({ start, end }) => ({
    start,
    end,
    what: "comment",
    warning: {
      code: "unclosed-comment",
      message: `This comment ends only on line ${text.lineAt(end) + 1}, so all up to there is left out.`,
      hint: "Start it on a line of its own, or end it in its own paragraph. To show its mark, put that in backticks.",
    },
  }));
  for (const { 0: mark, index } of text.prose.matchAll(commentOpenerPattern(context.starComments))) {
    const toTheEnd = text.startsLine(index);
    const end = toTheEnd ? text.src.length : text.endOfPiece(index);
    // `5%%` at the end of a paragraph hides nothing.
    if (/\d/.test(text.src[index - 1] ?? "") && !text.src.slice(index + mark.length, end).trim()) continue;
    // Where one mark both opens and closes, the closing mark that is missing may be an earlier comment's.
    const earlier = text.comments.find(
      (each) =>
        each.start < index &&
        text.src.startsWith(mark, each.start) &&
        (crosses(each) || BLANK_LINE.test(text.src.slice(each.start, each.end))),
    );
    const hint = "End the comment. To show its mark, put that in backticks.";
    const message = `This comment is never closed, so the rest of the ${toTheEnd ? "lesson" : "paragraph"} is left out.`;
    regions.push({ start: index, end, what: "comment", warning: { code: "unclosed-comment", message, hint } });
    if (!earlier) continue;
    const doubt = `A comment from here on lacks its closing mark, so all up to line ${text.lineAt(index) + 1} is left out.`;
    regions.push({ start: earlier.start, end, what: "comment", warning: inDoubt(doubt, hint) });
  }
  regions.push(...notesTakenForOne(text));
  return context.showSolutions ? regions : [...regions, ...swallowedSolutions(text, context)];
}

/** Two notes in different paragraphs that each open with `%%` and are never closed read as one, which shows the second. */
function notesTakenForOne(text: SourceText): Region[] {
  return text.comments.flatMap(({ start, end }): Region[] => {
    const isFollowedByWords = /^ ?\p{L}/u.test(text.src.slice(end, end + 2));
    const typed = text.src.slice(start, end);
    if (!typed.startsWith("%%") || text.startsLine(start) || !isFollowedByWords || !BLANK_LINE.test(typed)) return [];
    const message = `This comment and one on line ${text.lineAt(end) + 1} may both lack their ends, so all through that paragraph is left out.`;
    const warning = inDoubt(message, "End each comment in its own paragraph, or put its marks on lines of their own.");
    return [{ start, end: text.endOfPiece(end), what: "comment", warning }];
  });
}

/**
 * A comment that lacks its closing mark ends at a later comment's. If that one is inside a solution, the solution has lost its
 * opening, and nothing tells where it ends. A solution that is commented out whole, from the start of a line, is no such case.
 */
function swallowedSolutions(text: SourceText, context: ParseContext): Region[] {
  if (text.comments.length === 0) return [];
  const firstSolution = text.src.split("\n").findIndex((line) => holdsSolution([line], context));
  return text.comments.flatMap(({ start, end }): Region[] => {
    const typed = text.src.slice(start, end);
    const lines = typed.replace(CLOSING_MARK, "").split("\n").slice(1);
    // Or it starts in a solution, and takes in the fences that say where that ends.
    const mayUnpair = lines.some((line) => fenceStep(line) !== 0 || CODE_FENCE.test(line)) && !text.startsLine(start);
    const followsSolution = firstSolution >= 0 && firstSolution <= text.lineAt(start);
    if (!(mayUnpair && followsSolution) && !holdsSolution(lines, context)) return [];
    const isBalanced =
      lines.reduce((depth, line) => depth + fenceStep(line), 0) <= 0 &&
      typed.split(/<details/i).length <= typed.split(/<\/details/i).length;
    const standsAlone = text.startsLine(start) && !text.src.slice(end, text.lines(text.lineAt(end)).end).trim();
    if (isBalanced && (standsAlone || !BLANK_LINE.test(typed))) return [];
    const message = "This comment may have run on into or through a solution, so the rest of the lesson is withheld.";
    const warning = inDoubt(message, "End the comment before the solution, or after it on a line of its own.");
    return [{ start, end: text.src.length, what: "solution", warning }];
  });
}
