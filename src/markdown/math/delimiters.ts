import { nextIndex } from "../scanning.ts";

export interface FoundMath {
  /** Without its delimiters. An environment keeps its `\begin` and `\end`. */
  tex: string;
  /** The opening delimiter. */
  opener: "$" | "$$" | "\\(" | "\\[" | "\\begin";
  end: number;
}

const ENVIRONMENTS =
  "equation|displaymath|align|aligned|alignat|flalign|gather|gathered|multline|eqnarray|split|cases|array|[pbBvV]?matrix|CD";
const BEGIN = new RegExp(String.raw`\\begin\{((?:${ENVIRONMENTS})\*?)\}`, "y");
const TEXT_COMMAND = /\\(?:text[a-z]*|[mhf]box|tag\*?)\s*\{/y;
/** An escaped closer doesn't close, but one after the line break `\\` does. */
const CLOSERS = {
  $$: /(?<!(?<!\\)\\)\$\$/g,
  "\\(": /(?<!(?<!\\)\\)\\\)/g,
  "\\[": /(?<!(?<!\\)\\)\\\]/g,
};
/** `\(\)` and `\[*\]` are more likely escaped brackets than formulas. An editor leaves `$$ $$` behind. */
const HAS_CONTENT = { $$: /./s, "\\(": /\S/, "\\[": /[\p{L}\p{N}]/u };
/** A command, an index or a power, or dollars on lines of their own. No price has these. */
const PLAINLY_TEX = /\\[A-Za-z]{2}|[A-Za-z)}][_^][\d{]|^[ \t]*\n.*\n[ \t>]*$/s;
const LONGEST_TEXT_ARGUMENT = 400;

export function isInline({ opener }: FoundMath, doubleDollar: "display" | "inline"): boolean {
  return opener === "$" || opener === "\\(" || (opener === "$$" && doubleDollar === "inline");
}

/** The formula that opens at `start` and closes by `max`, if there is one. */
export function findMath(state: { src: string }, start: number, max: number): FoundMath | undefined {
  const opener = state.src.slice(start, start + 2);
  if (opener === "$$" || opener === "\\(" || opener === "\\[") {
    const close = nextIndex(state, CLOSERS[opener], start + 2);
    if (close < 0 || close + 2 > max) return undefined;
    const tex = state.src.slice(start + 2, close);
    return HAS_CONTENT[opener].test(tex) ? { tex, opener, end: close + 2 } : undefined;
  }
  return opener[0] === "$" ? findDollarMath(state.src, start, max) : findEnvironment(state, start, max);
}

/**
 * Pandoc's rule: no space inside either dollar, and no digit after the second. So `$5 and $6` is text. Other tools allow
 * the spaces, so they pass around what is plainly TeX.
 */
function findDollarMath(src: string, start: number, max: number): FoundMath | undefined {
  for (let at = start + 1; at < max; at++) {
    const character = src[at];
    if (character === "\\") at = skipCommand(src, at, max);
    // Code and blanks bind tighter, so a price can't pair with a dollar inside them.
    else if (character === "`" || (character === "[" && src[at + 1] === "[" && /[=?]/.test(src[at + 2] ?? ""))) break;
    else if (character === "$") {
      const spaceBefore = /\s/.test(src[at - 1] ?? "") && src[at - 2] !== "\\";
      const [tex, next] = [src.slice(start + 1, at), src[at + 1] ?? ""];
      // After a space, a dollar that touches what follows opens the next formula.
      if (/\d/.test(next) || (spaceBefore && /[A-Za-z\\{([|$]/.test(next))) break;
      if ((spaceBefore || /^\s/.test(tex)) && !PLAINLY_TEX.test(tex)) break;
      return { tex, opener: "$", end: at + 1 };
    }
  }
  return undefined;
}

/** The last offset of the escape at `at`, or of a whole `\text{…}`, which may hold dollars of its own. */
function skipCommand(src: string, at: number, max: number): number {
  TEXT_COMMAND.lastIndex = at;
  if (!TEXT_COMMAND.test(src)) return at + 1;
  const limit = Math.min(max, at + LONGEST_TEXT_ARGUMENT);
  for (let inside = TEXT_COMMAND.lastIndex, depth = 1; inside < limit; inside++) {
    if (src[inside] === "\\") inside++;
    else if (src[inside] === "{") depth++;
    else if (src[inside] === "}" && --depth === 0) return inside;
  }
  return at + 1;
}

function findEnvironment(state: { src: string }, start: number, max: number): FoundMath | undefined {
  BEGIN.lastIndex = start;
  const [begin, name] = BEGIN.exec(state.src) ?? [];
  if (!begin) return undefined;
  const closer = `\\end{${name}}`;
  let close = nextIndex(state, closer, start);
  if (close < 0 || close > max) return undefined;
  // An array may hold arrays.
  for (let inner = state.src.indexOf(begin, start + 1); inner >= 0 && inner < close; ) {
    close = nextIndex(state, closer, close + 1);
    inner = state.src.indexOf(begin, inner + 1);
  }
  const end = close + closer.length;
  return close < 0 || end > max ? undefined : { tex: state.src.slice(start, end), opener: "\\begin", end };
}
