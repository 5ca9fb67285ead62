import type { MarkdownIt, Token } from "markdown-it";
import { splitTrailingAttributes } from "../attributes.ts";
import { blockClosing, blockOpening } from "../blocks.ts";
import { figureTokens } from "../syntax/figures.ts";
import { closingIndex, lineOf, metaOf, rewrite } from "../tokens.ts";
import { OPENING_LENGTH } from "./block-titles.ts";

/** A table's `: Caption {#tbl-id}`, and `::: {#fig-id}` around a figure whose last paragraph is its caption. */
export function quartoCaptions(md: MarkdownIt): void {
  md.core.ruler.before("block_pairs", "table_captions", (state) => {
    state.tokens = captionTables(state.tokens);
  });
  md.core.ruler.before("inline", "figure_divs", (state) => {
    state.tokens = rewrite(state.tokens, (token, takeWhole) => {
      const { block } = metaOf(token);
      const isFigure =
        token.type === "container_block_open" && block?.kind === "div" && block.target.id?.startsWith("fig-");
      return isFigure ? figureOf(takeWhole(), block?.target.id) : undefined;
    });
  });
}

function captionTables(tokens: Token[]): Token[] {
  const captions = new Set<Token | undefined>();
  return rewrite(tokens, (token, takeWhole, index) => {
    if (captions.has(token)) return takeWhole() && [];
    if (token.type !== "table_open") return undefined;
    const after = closingIndex(tokens, index) + 1;
    const content = tokens[after]?.type === "paragraph_open" ? tokens[after + 1]?.content : undefined;
    const [marker] = /^(?:Table)?:\s/.exec(content ?? "") ?? [];
    if (!content || !marker) return undefined;
    captions.add(tokens[after]);
    const { text, attributes } = splitTrailingAttributes(content.slice(marker.length));
    const line = lineOf(tokens[after] as Token);
    return [
      ...blockOpening({ kind: "div", id: attributes?.id, title: text }, line),
      ...takeWhole(),
      blockClosing(line),
    ];
  });
}

function figureOf(div: Token[], id: string | undefined): Token[] {
  const content = div.slice(OPENING_LENGTH, -1);
  const hasCaption =
    content.length > 3 && content.at(-1)?.type === "paragraph_close" && !content.at(-2)?.content.startsWith("![");
  const caption = (hasCaption ? content.splice(-3)[1] : div[2]) as Token;
  const [opening, , ...rest] = figureTokens(div[0] as Token, caption, id);
  return [opening as Token, ...content, ...rest];
}
