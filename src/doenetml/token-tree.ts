import type { Token } from "markdown-it";

/** A token with the tokens that it encloses. An `inline` token encloses its children. */
export interface TokenNode {
  token: Token;
  children: TokenNode[];
}

/** Deeper tokens become siblings, so that a thousand nested stars can't overflow the stack. */
const MAX_DEPTH = 160;

export function tokenTree(tokens: Token[]): TokenNode[] {
  const top: TokenNode[] = [];
  const open: TokenNode[][] = [top];
  for (const token of tokens) {
    if (token.nesting < 0) {
      if (open.length > 1) open.pop();
      continue;
    }
    const siblings = open.at(-1) ?? top;
    const node = { token, children: token.type === "inline" ? tokenTree(token.children ?? []) : [] };
    siblings.push(node);
    if (token.nesting > 0) open.push(open.length < MAX_DEPTH ? node.children : siblings);
  }
  return top;
}
