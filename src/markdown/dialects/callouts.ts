import type { MarkdownIt, StateBlock, Token } from "markdown-it";
import { splitTrailingAttributes } from "../attributes.ts";
import { closeBlock, openBlock } from "../blocks.ts";
import { lineStartingWith } from "../scanning.ts";
import { ourOptions, readSpec } from "./foreign-block.ts";

/** `[![badge](…)](…)` and `[!word](…)` are links. */
const MARKER = /^\[!\s*(\p{L}[\p{L}\p{N}_ -]{0,40}?)\s*(?:\|[^\]]*)?\](?!\()([+-]?)(.*)$/su;

/** GitHub's and Obsidian's `> [!kind] Title`. */
export function callouts(md: MarkdownIt): void {
  md.block.ruler.before("colon_fence", "callout", callout);
  md.core.ruler.before("block_pairs", "callout_quotes", (state) => {
    const quotes: Token[] = [];
    state.tokens = state.tokens.filter((token) => {
      if (token.type === "blockquote_open") quotes.push(token);
      const quote = token.type === "blockquote_close" ? quotes.pop() : token;
      return !(quote?.type === "blockquote_open" && quote.info === "callout");
    });
  });
}

/** Runs on the first line inside a quote, so markdown-it has already found where the quote ends. */
function callout(state: StateBlock, line: number, endLine: number): boolean {
  const quote = state.tokens.at(-1);
  if (quote?.type !== "blockquote_open") return false;
  const [, typed, sign, rest = ""] = MARKER.exec(lineStartingWith(state, line, "[!") ?? "") ?? [];
  if (!typed) return false;

  const { text, attributes } = splitTrailingAttributes(rest);
  const options = attributes && ourOptions(attributes);
  const isMeant = attributes?.id !== undefined || Object.keys(options ?? {}).length > 0;
  const spec = isMeant ? { title: text, id: attributes?.id, options } : { title: rest.trim() };
  quote.info = "callout";
  openBlock(state, line, readSpec(state, line, typed, spec, sign === "-" ? "closed" : sign ? "open" : undefined));
  state.line = line + 1;
  while (state.line < endLine) {
    // A line with no `>` would end the quote after anything but a paragraph. Obsidian keeps it inside.
    state.sCount[state.line] = Math.max(0, state.sCount[state.line] ?? 0);
    state.md.block.tokenize(state, state.line, endLine);
  }
  closeBlock(state, line);
  return true;
}
