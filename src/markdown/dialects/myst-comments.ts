import type { MarkdownIt, StateBlock } from "markdown-it";
import { COLON_FENCE } from "../colon-fences.ts";
import { INTERRUPTS, lineStart, lineText, nextIndex } from "../scanning.ts";
import type { BlockRule } from "../wrap-rule.ts";

/** What only a MyST file has. */
const EVIDENCE = new RegExp(
  String.raw`^(?:(?:\x60{3,}|${COLON_FENCE})\{(?:prf:|note|admonition|figure|math|code-cell|code-block|dropdown|exercise|solution|tip|hint|warning|important)|\([\w:-]{2,}\)=$)`,
  "gm",
);

/** MyST's `% comment`, and the `+++` between the cells of a notebook. In any other file these lines are text. */
export function mystComments(md: MarkdownIt): void {
  md.block.ruler.before(
    "plus_fence",
    "myst_cell_data",
    skipping("+", /^\+\+\+\s*\{\s*".*\}\s*$/, () => true),
    INTERRUPTS,
  );
  md.block.ruler.after("plus_fence", "myst_cell_break", skipping("+", /^\+\+\+\s*$/), INTERRUPTS);
  md.block.ruler.after("code", "myst_comment", skipping("%", /^%(?!%)/), INTERRUPTS);
}

function skipping(first: string, pattern: RegExp, applies = isMyst): BlockRule {
  return (state, line, _endLine, silent) => {
    if (state.src[lineStart(state, line)] !== first || !pattern.test(lineText(state, line)) || !applies(state))
      return false;
    if (!silent) state.line = line + 1;
    return true;
  };
}

function isMyst(state: StateBlock): boolean {
  return nextIndex(state, EVIDENCE, 0) >= 0;
}
