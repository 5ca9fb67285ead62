import type { StateInline, Token } from "markdown-it";
import { percentDecoded } from "../percent-decoded.ts";
import { type Link, makeToken, setMeta } from "./tokens.ts";

/** The link that a URL makes, unless it leads out of the course. */
export function linkFromUrl(url: string, from: string): Link | undefined {
  if (url === "" || url === "#" || /^(?:[a-z][a-z0-9+.-]*:|\/\/|\?)/i.test(url)) return undefined;
  const [, path = "", anchor] = /^([^?#]*)[^#]*(?:#(.*))?$/s.exec(url) ?? [];
  return {
    by: "path",
    to: percentDecoded(path),
    anchor: anchor ? percentDecoded(anchor) : undefined,
    typed: url,
    from,
  };
}

/** The link for `Chain rule#Proof`. Of several headings in a row, the last one counts. */
export function linkFromName(typed: string, from: string): Link {
  const [name = "", ...anchors] = typed.split("#");
  return { by: "name", to: name.trim(), anchor: anchors.at(-1)?.trim() || undefined, typed, from };
}

/** A link around `text`, or around a label such as "Theorem 3.2" that is filled in when the course is resolved. */
export function linkTokens(link: Link, text?: Token[], at?: Token): Token[] {
  return [
    makeToken("link_open", { tag: "a", meta: { link } }, at),
    ...(text ?? [makeToken("link_label", { meta: { link } }, at)]),
    makeToken("link_close", { tag: "a", meta: { link } }, at),
  ];
}

/** The same, for inline rules, where `text` pushes the text. Inside another link, only the text is added. */
export function pushReference(state: StateInline, link: Link, text?: () => void): void {
  const nested = state.linkLevel > 0;
  if (!nested) setMeta(state.push("link_open", "a", 1), { link });
  state.linkLevel++;
  if (text) text();
  else setMeta(state.push("link_label", "", 0), { link });
  state.linkLevel--;
  if (!nested) setMeta(state.push("link_close", "a", -1), { link });
}

/** For inline rules: parses part of the source as inline Markdown, in place. */
export function tokenizeRange(state: StateInline, start: number, end: number): void {
  const { pos, posMax } = state;
  Object.assign(state, { pos: start, posMax: end });
  state.md.inline.tokenize(state);
  Object.assign(state, { pos, posMax });
}
