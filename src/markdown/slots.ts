import type { Token } from "markdown-it";

/*
 * A formula or a piece of raw HTML can have slots: marks in its `content` that stand for its `children`, such as a
 * variable, an equation's number or a URL. markdown-it replaces every NUL in its input, so no author can type a mark.
 */

/** Adds `filler` to the token's children, and returns the mark to put in its content. */
export function addSlot(token: Token, filler: Token): string {
  token.children ??= [];
  return `\0${token.children.push(filler) - 1}\0`;
}

/** `content`, as pieces of text and the tokens that fill its slots. */
export function splitAtSlots(token: Token, content: string = token.content): (string | Token)[] {
  return content.split("\0").map((piece, index) => (index % 2 === 0 ? piece : (token.children?.[Number(piece)] ?? "")));
}

export function fillSlots(token: Token, fill: (filler: Token) => string): string {
  if (!token.children) return token.content;
  return splitAtSlots(token)
    .map((piece) => (typeof piece === "string" ? piece : fill(piece)))
    .join("");
}
