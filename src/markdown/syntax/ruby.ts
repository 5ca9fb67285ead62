import type { MarkdownIt, Token } from "markdown-it";
import { contextOf } from "../context.ts";
import { enclose, rewrite, textToken } from "../tokens.ts";

/** The base is a run of kanji, or whatever follows a vertical bar. */
const RUBY = /(?:[|｜]([^|｜《》]{1,50})|([\p{sc=Han}〆ヶ]{1,50}))《([^《》]{1,100})》/gu;

/** `漢字《かんじ》`. It is off by default, because Chinese puts book titles in these brackets. */
export function ruby(md: MarkdownIt): void {
  md.core.ruler.push("ruby", (state) => {
    if (!contextOf(state).ruby) return;
    for (const token of state.tokens) {
      if (token.type === "inline" && token.children) token.children = rewrite(token.children, annotate);
    }
  });
}

function annotate({ type, content }: Token): Token[] | undefined {
  if (type !== "text" || !content.includes("《")) return undefined;
  const tokens: Token[] = [];
  let end = 0;
  for (const { 0: whole, 1: marked, 2: kanji, 3: reading = "", index } of content.matchAll(RUBY)) {
    const base = textToken(marked ?? kanji ?? "");
    tokens.push(
      textToken(content.slice(end, index)),
      ...enclose("ruby", "ruby", [base, ...enclose("reading", "rt", [textToken(reading)])]),
    );
    end = index + whole.length;
  }
  return [...tokens, textToken(content.slice(end))];
}
