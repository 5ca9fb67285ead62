import type { MarkdownIt, Token } from "markdown-it";
import { makeToken, walk } from "../tokens.ts";

/** A browser reads all that follows one of these as its content, until it meets the closing tag. */
const SWALLOWING = "script|style|textarea|title|iframe|noscript|noembed|noframes|xmp|plaintext|template";
const TAG = new RegExp(`<!--.*?(?:-->|$)|<(/?)(${SWALLOWING}|div)(?=[\\s/>])[^<>]*>`, "gis");

/** A one-letter tag whose attributes have no values, as in `a<b and c>d`. */
const INEQUALITIES = /^<([a-z])\s+[^\s="'/>][^="'/]*>$/i;

interface Tag {
  token: Token;
  start: number;
  typed: string;
  name: string;
}

/**
 * Keeps raw HTML from breaking the page around it. `<script>` or `</script>` with no partner is a word in a sentence,
 * and stays text, as does `a<b and c>d`. A `</div>` with no partner is dropped, and a `<div>` with none is closed at the end.
 */
export function unpairedHtml(md: MarkdownIt): void {
  md.core.ruler.push("unpaired_html", ({ tokens }) => {
    for (const { children, content } of tokens) {
      for (const child of children ?? []) {
        const [, name] = (child.type === "html_inline" && INEQUALITIES.exec(child.content)) || [];
        if (name && !content.includes(`</${name}>`)) child.type = "text";
      }
    }
    for (const { token, start, typed, name } of findUnpaired(tokens).sort((a, b) => b.start - a.start)) {
      if (name === "div" && typed[1] !== "/") tokens.push(makeToken("html_block", { content: "</div>" }, token));
      else {
        const shown = name === "div" ? "" : md.utils.escapeHtml(typed);
        token.content = token.content.slice(0, start) + shown + token.content.slice(start + typed.length);
      }
    }
  });
}

function findUnpaired(tokens: Token[]): Tag[] {
  const tags: Tag[] = [];
  walk(tokens, (token) => {
    if (token.type !== "html_block" && token.type !== "html_inline") return;
    for (const { 0: typed, 2: name, index } of token.content.matchAll(TAG)) {
      if (name) tags.push({ token, start: index, typed, name: name.toLowerCase() });
    }
  });
  const closes = ({ typed }: Tag): boolean => typed[1] === "/";
  const lastClosing = new Map(tags.flatMap((tag, index) => (closes(tag) ? [[tag.name, index] as const] : [])));
  const strays: Tag[] = [];
  const openDivs: Tag[] = [];
  let inside: string | undefined;
  for (const [index, tag] of tags.entries()) {
    if (inside) inside = closes(tag) && tag.name === inside ? undefined : inside;
    else if (tag.name === "div" && !closes(tag)) openDivs.push(tag);
    else if (tag.name === "div" && openDivs.length > 0) openDivs.pop();
    else if (!closes(tag) && (lastClosing.get(tag.name) ?? -1) > index) inside = tag.name;
    else strays.push(tag);
  }
  return [...strays, ...openDivs];
}
