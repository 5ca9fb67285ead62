import type { Token } from "markdown-it";
import { givesAway } from "../html/static-form.ts";
import { htmlEvents } from "../markdown/html-events.ts";
import { plainText } from "../markdown/plain-text.ts";
import { closingIndex, metaOf } from "../markdown/tokens.ts";
import type { SearchSection } from "./types.ts";

/** The words of a lesson's static form, by section. Solutions are left out even where the page folds them. */
export function searchSections(tokens: Token[]): SearchSection[] {
  const sections: SearchSection[] = [{ text: "" }];
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index] as Token;
    const { id = "", text = "" } = metaOf(token).target ?? {};
    const isHeading = token.type === "heading_open";
    if (isHeading) sections.push({ heading: { id, text }, text: "" });
    if (isHeading || givesAway(token) || token.type === "contents_open") index = closingIndex(tokens, index);
    else (sections.at(-1) as SearchSection).text += `${wordsOf(token)} `;
  }
  for (const section of sections) section.text = section.text.replace(/\s+/g, " ").trim();
  return sections.filter(({ heading, text }) => heading ?? text);
}

function wordsOf(token: Token): string {
  if (token.type === "inline") return (token.children ?? []).map(wordsOf).join("");
  if (token.type === "text") return token.content;
  if (token.type.endsWith("break")) return " ";
  if (token.type.startsWith("html_")) return wordsOfHtml(token.content);
  // TeX commands would make poor words and poor excerpts.
  if (token.type.startsWith("math_")) return /[\\{\0]/.test(token.content) ? "…" : token.content;
  return token.type === "fence" && /^\s*mermaid/i.test(token.info) ? "" : plainText([token]);
}

function wordsOfHtml(html: string): string {
  const events = htmlEvents(html);
  const words = events.map((event, index) => {
    const before = events[index - 1];
    const isCode = before?.type === "open" && (before.name === "script" || before.name === "style");
    return event.type === "text" && !isCode ? event.text.replace(/\0\d+\0/g, "") : " ";
  });
  return words.join("");
}
