import type { MarkdownIt } from "markdown-it";
import { isColonFence } from "../colon-fences.ts";

const ODD_SPACE = /[\u00a0\u2000-\u200a\u202f\u3000]/g;
/** Quote and list markers, then what opens a heading or a choice. */
const MARKERS = /^(?:\s{0,40}(?:>|(?:[-+*]|\d{1,9}[.)])(?=\s))){0,40}(?:\s{0,40}(?:#{1,6}(?=\s)|\[[\sxX]\](?=\s)))?\s*/;
/** A fence, a rule, an underline or a table's second row, none of which holds prose. */
const ALL_SYNTAX = /^(?:```|~~~|\+\+[+>]|!!!|\?\?\?|\[!|[\s|:=*_$-]*$)/;
const CODE_FENCE = /^(`{3,}|~{3,})(?!\s*\{|\s*let\b)[^`]*$/;

/** Text pasted from a web page or a word processor has no-break spaces where Markdown needs plain ones. */
export function noBreakSpaces(md: MarkdownIt): void {
  md.core.ruler.after("normalize", "no_break_spaces", (state) => {
    if (!state.inlineMode && state.src.search(ODD_SPACE) >= 0) state.src = mendLines(state.src.split("\n")).join("\n");
  });
}

/** Spaces within prose and code are left as they are. */
function mendLines(lines: string[]): string[] {
  let fence: { marks: string; isCode: boolean } | undefined;
  let inContainer = false;
  return lines.map((line) => {
    const markers = MARKERS.exec(line)?.[0] ?? "";
    const rest = line.slice(markers.length);
    const marks = /^(?:`{3,}(?!.*`)|~{3,})/.exec(rest)?.[0];
    if (fence && marks?.startsWith(fence.marks) && marks === rest.trimEnd()) fence = undefined;
    else if (fence?.isCode) return line;
    else if (marks) fence = { marks, isCode: CODE_FENCE.test(rest) };

    const isMarked = /\S/.test(markers);
    // Elsewhere such spaces indent a paragraph, and plain ones would make it code.
    const isNested = inContainer && !isMarked;
    if (rest) inContainer = /[-+*.)]/.test(markers) || /^(?:!!!|\?\?\?|===)/.test(rest) || (isNested && markers !== "");
    if (ALL_SYNTAX.test(rest) || isColonFence(rest)) return line.replace(ODD_SPACE, " ");
    const words = rest.trimEnd();
    const tail = rest.slice(words.length).replace(ODD_SPACE, " ");
    // CommonMark keeps `* a *`, with no-break spaces, as text.
    const isSyntax = (isMarked || isNested) && !(markers.startsWith("*") && /\s\*$/.test(rest));
    return (isSyntax ? markers.replace(ODD_SPACE, " ") : markers) + words + tail;
  });
}
