import type { MarkdownIt } from "markdown-it";

/** A title is one line, in the sidebar and the contents too, so `$$a$$` in it is inline maths. */
export function inlineTitles(md: MarkdownIt): void {
  md.core.ruler.push("inline_titles", ({ tokens }) => {
    for (const [index, { type }] of tokens.entries()) {
      if (type !== "heading_open" && type !== "block_title_open") continue;
      for (const child of tokens[index + 1]?.children ?? [])
        if (child.type === "math_display") child.type = "math_inline";
    }
  });
}
