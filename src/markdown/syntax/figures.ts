import type { MarkdownIt, StateInline, Token } from "markdown-it";
import { readAttributes } from "../attributes.ts";
import { contextOf } from "../context.ts";
import { inlineToken, makeToken, metaOf, rewrite, setMeta, type Target, textToken } from "../tokens.ts";
import { markWithheld, withheldByAttributes } from "../withholding/policy.ts";

/** Braces after an image. An image with an id and a paragraph to itself is a numbered figure. */
export function figures(md: MarkdownIt): void {
  md.inline.ruler.push("image_attributes", imageAttributes);
  md.core.ruler.after("inline", "figures", (state) => {
    state.tokens = rewrite(state.tokens, (token, takeWhole, index) => {
      const children = state.tokens[index + 1]?.children;
      const image = token.type === "paragraph_open" && children?.length === 1 ? children[0] : undefined;
      const target = image?.type === "image" ? metaOf(image).target : undefined;
      if (!image || !target) return undefined;
      takeWhole();
      const caption = image.meta?.caption as Token[];
      return figureTokens(setMeta(image, { target: undefined }), inlineToken(caption, image), target.id);
    });
  });
}

/** A figure, which is numbered if it has an id. `caption` is an `inline` token. */
export function figureTokens(image: Token, caption: Token, id?: string): Token[] {
  const target: Target = { kind: "figure", id, explicit: true, counter: id ? "figure" : undefined, title: caption };
  // A cell's hidden code leaves its figure's caption, which references lead to.
  const withheld = image.type === "image" ? metaOf(image).withheld : undefined;
  return [
    makeToken("figure_open", { block: true, meta: { target, withheld } }, image),
    inlineToken([image], image),
    makeToken("figure_caption_open", { block: true, meta: { figure: target } }, image),
    caption,
    makeToken("figure_caption_close", { block: true }, image),
    makeToken("figure_close", { block: true }, image),
  ];
}

/** Applies a size as Pandoc spells it: a number of pixels, a percentage or a CSS length. */
export function setImageSize(image: Token, side: "width" | "height", size: string): void {
  const [, amount, unit] = /^([\d.]+)\s*(%|px|em|rem|in|cm|mm|pt)?$/.exec(size.trim()) ?? [];
  if (!amount) return;
  if (!unit || unit === "px") image.attrSet(side, amount);
  else image.attrJoin("style", `${side}:${amount}${unit};`);
}

function imageAttributes(state: StateInline, silent: boolean): boolean {
  const image = state.tokens.at(-1);
  if (silent || state.pending || image?.type !== "image") return false;
  const attributes = readAttributes(state.src, state.pos);
  if (!attributes || attributes.end > state.posMax) return false;
  const { id, options } = attributes;
  if (id) setMeta(image, { target: { kind: "anchor", id, explicit: true } });
  markWithheld(image, withheldByAttributes(attributes), contextOf(state));
  image.meta = { ...image.meta, caption: image.children };
  const description = options["fig-alt"] ?? options.alt;
  if (typeof description === "string") image.children = [textToken(description)];
  for (const side of ["width", "height"] as const)
    if (typeof options[side] === "string") setImageSize(image, side, options[side]);
  state.pos = attributes.end;
  return true;
}
