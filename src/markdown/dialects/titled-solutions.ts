import type { MarkdownIt } from "markdown-it";
import { LESSON_LABELS } from "../../labels/lesson.ts";
import { BLOCK_KINDS } from "../block-kinds.ts";
import { plainText } from "../plain-text.ts";
import { metaOf } from "../tokens.ts";

const SOLUTION_KINDS = ["solution", "answer"] as const;

/** Tools with no block for solutions fold one under that title. It is a solution here, so that it is withheld as one. */
export function titledSolutions(md: MarkdownIt): void {
  md.core.ruler.push("titled_solutions", ({ tokens }) => {
    for (const token of tokens) {
      const { block } = metaOf(token);
      const title = token.type === "container_block_open" ? block?.target.title : undefined;
      if (!block || !title || (block.kind !== "details" && BLOCK_KINDS[block.kind].element !== "note")) continue;
      const word = plainText(title.children)
        .replace(/s?\s*[.:]?$/i, "")
        .toLowerCase();
      const kind = SOLUTION_KINDS.find((each) => LESSON_LABELS[each].some((label) => label.toLowerCase() === word));
      if (!kind || block.target.counter || BLOCK_KINDS[block.kind].previewOnly) continue;
      block.kind = kind;
      block.target.kind = kind;
      title.children = [];
    }
  });
}
