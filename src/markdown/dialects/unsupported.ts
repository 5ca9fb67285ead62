import type { MarkdownIt, StateInline } from "markdown-it";
import { type Problem, reportOnce } from "../context.ts";
import { lineHere } from "../places.ts";
import { matchHere } from "../scanning.ts";

export const CITATION: Problem = {
  code: "unsupported-syntax",
  message: "Citations are not looked up, so this one is shown as typed.",
  hint: "Name the source in the text, in a link or in a footnote.",
};

export function rawLatex(what: string): Problem {
  return {
    code: "unsupported-syntax",
    message: `LaTeX is read only in formulas, so ${what} is shown as typed.`,
    hint: "Write it in Markdown, or put it between dollars if it is mathematics.",
  };
}

const template = (what: string): Problem => ({
  code: "unsupported-syntax",
  message: `No template language runs over a lesson, so ${what} is shown as typed.`,
  hint: "Write it in Markdown: ![Caption](file) for an image, ^[text] for a side note, ![[file]] to include a file.",
});

/** Each pattern's group, if it has one, names the kind. */
const PATTERNS: [pattern: RegExp, problem: (name: string) => Problem][] = [
  [/\{%-?\s*(?:end)?([a-z_]+)(?=[\s%-])/y, (name) => template(`the Liquid tag {% ${name} %}`)],
  [/\{\{-?\s*(site|page)\.[a-z_]/y, (name) => template(`the Liquid variable "${name}"`)],
  [/\{\{[<%]\s*\/?([a-z][\w-]*)/y, (name) => template(`the shortcode "${name}"`)],
  // Quarto's cross-references, such as `[@fig-plot]`, have a hyphen after their first word.
  [/\[(?:[\p{L} .,]{1,30} )?-?@(?![a-z]+[-:])\w[^[\]\n]{0,200}\](?![([])/iuy, () => CITATION],
  [/\\(?:auto|paren|text|foot)?cite[a-z]*[[{]/y, () => CITATION],
  [/\\begin\{([A-Za-z]+\*?)\}/y, (name) => rawLatex(`the environment "${name}"`)],
  [/\\(?:[a-z]{3,}\*?\{|(?:newpage|clearpage|noindent|(?:big|med|small)skip)\b)/y, () => rawLatex("this command")],
];

/** Warns, once for each kind, of what another tool would have processed. It all stays ordinary text. */
export function unsupported(md: MarkdownIt): void {
  md.inline.ruler.before("escape", "unsupported", (state, silent) => {
    if (silent || !"{[\\".includes(state.src[state.pos] ?? " ")) return false;
    for (const [pattern, problemOf] of PATTERNS) {
      const match = matchHere(state, pattern);
      if (!match) continue;
      const problem = problemOf(match[1] ?? "");
      reportOnce(state, problem === CITATION ? "citation" : problem.message, lineHere(state), problem);
      return keepShortcode(state);
    }
    return false;
  });
}

/** The inside of `{{<video x>}}` would pass for an HTML tag, and vanish. */
function keepShortcode(state: StateInline): boolean {
  const opening = state.src.slice(state.pos, state.pos + 3);
  if (opening !== "{{<" && opening !== "{{%") return false;
  state.pending += opening;
  state.pos += opening.length;
  return true;
}
