import type { Token } from "markdown-it";
import { fillSlots } from "./slots.ts";
import { metaOf } from "./tokens.ts";

/** The words of some tokens, with formulas as their TeX. */
export function plainText(tokens: Token[] | null | undefined): string {
  return textOf(tokens ?? [])
    .replace(/[ \t\n]+/g, " ")
    .trim();
}

function textOf(tokens: Token[]): string {
  return tokens.map(textOfToken).join("");
}

function textOfToken(token: Token): string {
  switch (token.type) {
    case "text":
    case "text_special":
    case "code_inline":
    case "math_inline":
      return fillSlots(token, () => "");
    case "math_display":
    case "fence":
    case "code_block":
      return ` ${fillSlots(token, () => "")} `;
    case "link_label": {
      const { link } = metaOf(token);
      return link?.resolved?.label ?? link?.typed ?? "";
    }
    case "inline":
    case "image":
      return textOf(token.children ?? []);
    case "softbreak":
    case "hardbreak":
      return " ";
    default:
      return token.block ? " " : "";
  }
}
