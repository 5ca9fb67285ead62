import type { MarkdownIt, Token } from "markdown-it";
import type { HtmlContext, HtmlRules } from "./context.ts";
import { escapeHtml } from "./escape.ts";
import { highlight } from "./highlight.ts";

/** A `highlight` option of the markdown-it instance takes the place of ours. */
export function codeRules(md: MarkdownIt): HtmlRules {
  const codeBlock = (token: Token, context: HtmlContext): string => {
    const code = token.content.replace(/\n$/, "");
    const [, language = ""] = /^[\s{.]*([^\s{},]*)/.exec(token.info.toLowerCase()) ?? [];
    if (language === "mermaid") {
      context.uses.mermaid = true;
      return `<pre class="mermaid">${escapeHtml(code)}</pre>\n`;
    }
    const inner = md.options.highlight?.(code, language, "") || highlight(code, language) || escapeHtml(code);
    const pre = inner.startsWith("<pre") ? inner : `<pre class="shiki" tabindex="0"><code>${inner}</code></pre>`;
    return `<div class="code-block">${pre}</div>\n`;
  };
  return { fence: codeBlock, code_block: codeBlock };
}
