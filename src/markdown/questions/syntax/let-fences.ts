import type { MarkdownIt } from "markdown-it";
import { setMeta } from "../../tokens.ts";

/** A `let` fence of variables. */
export function letFences(md: MarkdownIt): void {
  md.core.ruler.before("inline", "let_fence", ({ tokens }) => {
    for (const token of tokens) {
      if (token.type === "fence" && /^\s*(?:let|\{\.?let\})\s*$/i.test(token.info)) {
        setMeta(token, { live: true, secret: true }).type = "let";
      }
    }
  });
}
