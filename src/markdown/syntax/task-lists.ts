import type { MarkdownIt } from "markdown-it";
import { makeToken } from "../tokens.ts";

/** `- [x] done`, where it is not a question. */
export function taskLists(md: MarkdownIt): void {
  md.core.ruler.push("task_lists", ({ tokens }) => {
    for (const [index, item] of tokens.entries()) {
      const inline =
        item.type === "list_item_open" && tokens[index + 1]?.type === "paragraph_open" ? tokens[index + 2] : undefined;
      const first = inline?.children?.[0];
      const [box, tick] = /^\[([ xX\u00a0])\](?:\s+|$)/.exec(inline?.content ?? "") ?? [];
      if (!box || !inline?.children || !first?.content.startsWith(box.trimEnd())) continue;
      first.content = first.content.slice(3).trimStart();
      item.attrJoin("class", "task-item");
      inline.children.unshift(makeToken("task_box_open", { info: tick?.trim().toLowerCase() }, inline));
      inline.children.push(makeToken("task_box_close"));
    }
  });
}
