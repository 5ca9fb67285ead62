import type { MarkdownIt, StateBlock, StateInline } from "markdown-it";
import { didYouMean } from "../../diagnostics/nearest.ts";
import { report } from "../context.ts";
import { tokenizeRange } from "../links.ts";
import { fileLine, INTERRUPTS, lineStartingWith } from "../scanning.ts";
import { setMeta } from "../tokens.ts";

const PAGE_INDEX = /^<!--\s*@analytical-index\b(.*)-->\s*$/is;
const OPTION = /(\w+)\s*[:=]\s*(?:["“]([^"”]*)["”]|'([^']*)'|([^\s,]+))/g;
const OPTION_VALUES: Record<string, { pattern: RegExp; expected: string }> = {
  title: { pattern: /^/, expected: "any text" },
  columns: { pattern: /^[1-6]$/, expected: "a number from 1 to 6" },
  sortOrder: { pattern: /^(?:alphabetical|frequency)$/i, expected: '"alphabetical" or "frequency"' },
  headingLevel: { pattern: /^h?[1-6]$/i, expected: "a number from 1 to 6" },
};

/** `!![term]`, and the comment that asks for the page's own index. */
export function indexTerms(md: MarkdownIt): void {
  md.inline.ruler.before("link", "index_term", term);
  md.block.ruler.before("html_block", "page_index", pageIndex, INTERRUPTS);
}

function term(state: StateInline, silent: boolean): boolean {
  if (!state.src.startsWith("!![", state.pos) || state.src[state.pos + 3] === "[") return false;
  const close = state.md.helpers.parseLinkLabel(state, state.pos + 2, true);
  if (close <= state.pos + 3 || state.src[close + 1] === "(") return false;
  if (!silent) {
    setMeta(state.push("term_open", "span", 1), { target: { kind: "term" } });
    tokenizeRange(state, state.pos + 3, close);
    state.push("term_close", "span", -1);
  }
  state.pos = close + 1;
  return true;
}

/** The options become the attributes of a `page_index` token. */
function pageIndex(state: StateBlock, line: number, _endLine: number, silent: boolean): boolean {
  const [, options] = PAGE_INDEX.exec(lineStartingWith(state, line, "<!--") ?? "") ?? [];
  if (options === undefined) return false;
  if (silent) return true;
  const token = Object.assign(state.push("page_index", "", 0), { map: [line, line + 1] });
  for (const [, typed = "", double, single = double, value = single ?? ""] of options.matchAll(OPTION)) {
    const names = Object.keys(OPTION_VALUES);
    const name = names.find((each) => each.toLowerCase() === typed.toLowerCase());
    const allowed = name ? OPTION_VALUES[name] : undefined;
    if (name && allowed?.pattern.test(value)) token.attrSet(name, value);
    else {
      report(state, fileLine(state, line), {
        code: "unknown-option",
        message: allowed ? `An index's ${name} can't be "${value}".` : `An index has no option "${typed}".`,
        hint: allowed ? `Use ${allowed.expected}.` : didYouMean(typed, names, `The options are ${names.join(", ")}.`),
      });
    }
  }
  state.line = line + 1;
  return true;
}
