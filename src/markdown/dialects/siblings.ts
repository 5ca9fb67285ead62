import type { Token } from "markdown-it";

/** The index at which the last whole element of `tokens` starts, or -1 if they end just inside an opening. */
export function startOfLast(tokens: Token[]): number {
  let depth = 0;
  for (let at = tokens.length - 1; at >= 0; at--) {
    const { nesting, type } = tokens[at] as Token;
    depth -= nesting;
    if (depth < 0 || (depth === 1 && type === "block_title_close" && at === tokens.length - 1)) return -1;
    if (depth === 0) return at;
  }
  return -1;
}
