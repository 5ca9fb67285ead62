import type { MarkdownIt, Token } from "markdown-it";
import { BLOCK_KINDS } from "../block-kinds.ts";
import { contextOf, type ParseContext } from "../context.ts";
import { withoutTexComments } from "../math/comments.ts";
import { lineOf, metaOf, rewrite, setMeta } from "../tokens.ts";
import { isCut, isWithheld, withheldAs } from "./policy.ts";

/** Removes what is withheld, and the comments in formulas, before anything else can see them. The preview marks instead. */
export function removeWithheld(md: MarkdownIt): void {
  md.core.ruler.push("remove_withheld", (state) => {
    const context = contextOf(state);
    for (const line of context.withheldLines) {
      const first = state.tokens.findLast((token) => token.map && lineOf(token) <= line && startsText(token));
      if (first) setMeta(first, { markedWithheld: true });
    }
    state.tokens = published(state.tokens, context);
  });
}

function startsText({ type }: Token): boolean {
  return /^(?:paragraph_open|heading_open|table_open|html_block|fence|code_block)$/.test(type);
}

function published(tokens: Token[], context: ParseContext): Token[] {
  return rewrite(tokens, (token, takeWhole) => {
    const { block, withheld } = metaOf(token);
    const opened = token.type === "container_block_open" ? block : undefined;
    const what = opened ? withheldAs(opened) : withheld;
    const isByKind = opened && (BLOCK_KINDS[opened.kind].solution || BLOCK_KINDS[opened.kind].previewOnly);
    if (isCut(what, context) && (isByKind || !context.forKeys)) {
      if (!isByKind) context.affectsKeys = true;
      // An unclosed solution takes the rest of the lesson with it, and the page should say why.
      return takeWhole().filter((inside) => metaOf(inside).diagnostic?.code === "unclosed-block");
    }
    if (context.preview && isWithheld(what, context)) setMeta(token, { markedWithheld: true });
    if (token.type.startsWith("math_")) cutTexComments(token, context);
    // A slot names its filler by its place among the children, so those must all stay.
    for (const filler of token.type.startsWith("html_") ? (token.children ?? []) : []) cutTexComments(filler, context);
    if (token.children && (token.type === "inline" || token.type === "image"))
      token.children = published(token.children, context);
    return undefined;
  });
}

function cutTexComments(formula: Token, context: ParseContext): void {
  const tex = context.forKeys ? formula.content : withoutTexComments(formula.content);
  if (tex === formula.content) return;
  formula.content = tex;
  context.affectsKeys = true;
}
