import type { MarkdownIt, StateInline } from "markdown-it";
import { contextOf } from "../context.ts";
import { pushReference } from "../links.ts";
import { findMath, isInline } from "../math/delimiters.ts";
import { setFormula, texReference } from "../math/formula.ts";
import { matchHere } from "../scanning.ts";

const REFERENCE = /\\(eq)?ref\{([^{}\s]+)\}|\$\\(eq)?ref\{([^{}\s]+)\}\$/y;
const ID_AFTER = /[ \t]*\{#([^\s{}]+)\}/y;

/** Formulas inside a line of prose, and `\eqref{id}`. */
export function mathInline(md: MarkdownIt): void {
  md.inline.ruler.before("escape", "math_inline", (state, silent) => {
    const character = state.src[state.pos];
    return (character === "$" || character === "\\") && (reference(state, silent) || formula(state, silent));
  });
}

function reference(state: StateInline, silent: boolean): boolean {
  const [typed, bareEq, bareId, eq = bareEq, id = bareId] = matchHere(state, REFERENCE) ?? [];
  if (!typed || !id) return false;
  if (!silent) pushReference(state, texReference(typed, id, eq !== undefined, contextOf(state).path));
  state.pos += typed.length;
  return true;
}

function formula(state: StateInline, silent: boolean): boolean {
  const found = findMath(state, state.pos, state.posMax);
  if (!found) return skipLoneDoubleDollar(state, silent);
  const { doubleDollar, path } = contextOf(state);
  const inline = isInline(found, doubleDollar);
  const display = !inline || /\\begin\{(?:align|gather|equation|eqnarray)\*?\}/.test(found.tex);
  const token = silent ? undefined : state.push(display ? "math_display" : "math_inline", "", 0);
  state.pos = found.end;
  const [suffix = "", id] = (display && matchHere(state, ID_AFTER)) || [];
  state.pos += suffix.length;
  if (token) setFormula(token, found.tex, path, id);
  return true;
}

/** The second dollar of an unclosed `$$` must not open a formula of its own. */
function skipLoneDoubleDollar(state: StateInline, silent: boolean): boolean {
  if (!state.src.startsWith("$$", state.pos) || state.pos + 2 > state.posMax) return false;
  if (!silent) state.pending += "$$";
  state.pos += 2;
  return true;
}
