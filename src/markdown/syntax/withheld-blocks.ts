import type { MarkdownIt } from "markdown-it";
import { BLOCK_KINDS } from "../block-kinds.ts";
import { contextOf } from "../context.ts";
import { metaOf, rewrite } from "../tokens.ts";

/** Removes solutions that are withheld, and notes for the instructor, before anything else can see them. */
export function withheldBlocks(md: MarkdownIt): void {
  md.core.ruler.push("withheld_blocks", (state) => {
    const { showSolutions, preview } = contextOf(state);
    state.tokens = rewrite(state.tokens, (token, takeWhole) => {
      const { block } = metaOf(token);
      if (token.type !== "container_block_open" || !block) return undefined;
      const { solution, previewOnly } = BLOCK_KINDS[block.kind];
      if (!(solution && !showSolutions) && !(previewOnly && !preview)) return undefined;
      // An unclosed solution takes the rest of the lesson with it, and the page should say why.
      return takeWhole().filter((inside) => metaOf(inside).diagnostic?.code === "unclosed-block");
    });
  });
}
