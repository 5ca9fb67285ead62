import type { MarkdownIt, StateBlock, Token } from "markdown-it";
import { splitTrailingAttributes } from "../attributes.ts";
import { COLON_FENCE } from "../colon-fences.ts";
import { contextOf } from "../context.ts";
import { findMath } from "../math/delimiters.ts";
import { setFormula } from "../math/formula.ts";
import { STARTS_WITH_DEFINITION } from "../math/macros.ts";
import {
  INTERRUPTS,
  indentOf,
  lineAt,
  lineEnd,
  lineStart,
  lineStartingWith,
  lineText,
  nextIndex,
} from "../scanning.ts";
import { locate, placeOf } from "../tokens.ts";

/** A label after the closing delimiter: `{#id}`, or MyST's `(id)`. */
const LABEL_AFTER = /^\s*(?:\{\s*#([^\s{}]+)[^{}]*\}|\(([^\s()]*[\p{L}][^\s()]*)\))?\s*$/u;
/** A formula may hold blank lines, but an unclosed one must not run on into the next section, block or code. */
const NEW_STRUCTURE = new RegExp(String.raw`\n[ \t>]*(?:#{1,6} |${COLON_FENCE}|\x60{3})`, "g");

/** Formulas on lines of their own, `math` fences, and bare `\newcommand` lines. */
export function mathBlock(md: MarkdownIt): void {
  md.block.ruler.before("table", "math_block", displayed, INTERRUPTS);
  md.block.ruler.before("table", "tex_definitions", definitions);
  md.core.ruler.before("inline", "math_fence", (state) => {
    for (const token of state.tokens) {
      if (token.type !== "fence" || !/^\s*math\b/i.test(token.info)) continue;
      const { text, attributes } = splitTrailingAttributes(token.info);
      if (text.toLowerCase() !== "math") continue;
      setFormula(Object.assign(token, { type: "math_display" }), token.content, contextOf(state).path, attributes?.id);
    }
  });
  md.core.ruler.after("inline", "math_slot_places", ({ tokens }) => {
    // A formula's references and labels were made before it knew its own line in the file.
    for (const token of tokens) {
      if (token.type !== "math_display") continue;
      for (const slot of token.children ?? []) locate(Object.assign(slot, { map: null }), placeOf(token));
    }
  });
}

function displayed(state: StateBlock, startLine: number, endLine: number, silent: boolean): boolean {
  const start = lineStart(state, startLine);
  const character = state.src[start];
  if ((character !== "$" && character !== "\\") || indentOf(state, startLine) >= 4) return false;
  const structure = nextIndex(state, NEW_STRUCTURE, start);
  const found = findMath(state, start, Math.min(lineEnd(state, endLine - 1), structure < 0 ? Infinity : structure));
  if (!found || found.opener === "$" || found.opener === "\\(") return false;
  const lastLine = lineAt(state, found.end, startLine);
  const [after, bracedId, id = bracedId] = LABEL_AFTER.exec(state.src.slice(found.end, lineEnd(state, lastLine))) ?? [];
  if (after === undefined) return false;
  if (found.opener === "$$" && lastLine === startLine && isInlineInKramdown(state, startLine, endLine, silent))
    return false;
  if (silent) return true;

  const source = state.getLines(startLine, lastLine + 1, state.blkIndent, false).trimStart();
  const whole = source.slice(0, source.length - after.length);
  push(state, found.opener === "\\begin" ? whole : whole.slice(2, -2), startLine, lastLine, id);
  return true;
}

/** With `doubleDollar: inline`, a line of prose may happen to hold nothing but a formula. */
function isInlineInKramdown(state: StateBlock, line: number, endLine: number, interrupting: boolean): boolean {
  if (contextOf(state).doubleDollar !== "inline") return false;
  const proseFollows = line + 1 < endLine && /^[\p{L}\p{N}(]/u.test(lineText(state, line + 1));
  return interrupting || proseFollows || state.parentType === "list";
}

function definitions(state: StateBlock, startLine: number, endLine: number): boolean {
  if (!STARTS_WITH_DEFINITION.test(lineStartingWith(state, startLine, "\\") ?? "")) return false;
  let depth = 0;
  for (let line = startLine; line < endLine && !state.isEmpty(line); line++) {
    const text = lineText(state, line).replace(/\\./g, "");
    depth += text.split("{").length - text.split("}").length;
    if (depth > 0) continue;
    if (!text.trimEnd().endsWith("}")) return false;
    push(state, state.getLines(startLine, line + 1, state.blkIndent, false), startLine, line);
    return true;
  }
  return false;
}

function push(state: StateBlock, tex: string, startLine: number, lastLine: number, id?: string): Token {
  const token = Object.assign(state.push("math_display", "", 0), { map: [startLine, lastLine + 1] });
  state.line = lastLine + 1;
  return setFormula(token, tex, contextOf(state).path, id);
}
