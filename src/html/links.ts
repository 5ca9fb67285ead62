import type { Token } from "markdown-it";
import { plainText } from "../markdown/plain-text.ts";
import { type Link, metaOf, textToken } from "../markdown/tokens.ts";
import type { HtmlContext, HtmlRules } from "./context.ts";
import { escapeHtml, htmlAttributes } from "./escape.ts";

export const LINK_RULES: HtmlRules = {
  link_open: (token) => {
    const { link } = metaOf(token);
    const attributes = Object.fromEntries(token.attrs ?? []);
    if (!link) return `<a${htmlAttributes(attributes)}>`;
    const href = link.resolved?.href;
    if (href === undefined) return isBroken(link) ? '<span class="broken-link">' : "";
    return `<a${htmlAttributes({ ...attributes, href, class: classOf(link), "data-type": link.type })}>`;
  },
  link_close: (token) => {
    const { link } = metaOf(token);
    if (!link || link.resolved?.href !== undefined) return "</a>";
    return isBroken(link) ? "</span>" : "";
  },
  link_label: (token, context) => {
    const { resolved, typed } = metaOf(token).link as Link;
    const { target, label = typed } = resolved ?? {};
    return target?.title && target.text === label ? titleHtml(target.title, context) : escapeHtml(label);
  },
  url: (token) => {
    const { resolved, typed } = metaOf(token).link as Link;
    return escapeHtml(resolved?.href ?? typed).replace(/['\s]/g, (special) => (special === "'" ? "%27" : "%20"));
  },
  image: (token) => {
    const { link, target } = metaOf(token);
    const alt = plainText(token.children);
    const src = link ? link.resolved?.href : token.attrGet("src");
    if (src === undefined) return `<span class="broken-link">${escapeHtml(alt || (link?.typed ?? ""))}</span>`;
    return `<img${htmlAttributes({ ...Object.fromEntries(token.attrs ?? []), src, alt, id: target?.id, loading: "lazy" })}>`;
  },
};

/** A title as it is shown elsewhere: typeset, but with no links, notes or ids of its own. */
export function titleHtml(title: Token, context: HtmlContext): string {
  const shown = (title.children ?? []).flatMap((token) => {
    if (token.type === "link_label" || token.type === "image") return [textToken(plainText([token]))];
    return /^(?:link_|term_|footnote_|html_|doenet_|anchor|error)/.test(token.type) ? [] : [token];
  });
  return context.inline(shown);
}

function isBroken({ tentative, resolved }: Link): boolean {
  return !tentative && !resolved?.leftOut;
}

function classOf({ by, resolved }: Link): string | undefined {
  const kind = resolved?.leftOut ? undefined : resolved?.target?.kind;
  if (kind && kind !== "heading" && kind !== "anchor" && kind !== "term") return "reference";
  return by === "name" ? "wikilink" : undefined;
}
