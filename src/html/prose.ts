import type { Token } from "markdown-it";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { Labels } from "../labels/labels.ts";
import { fillLabel } from "../labels/translations.ts";
import { fillSlots } from "../markdown/slots.ts";
import { metaOf } from "../markdown/tokens.ts";
import type { HtmlContext, HtmlRules } from "./context.ts";
import { escapeHtml, htmlAttributes } from "./escape.ts";

export const PROSE_RULES: HtmlRules = {
  heading_open: (token) => `<div class="heading"><${token.tag}${idOf(token)}>`,
  heading_close: (token, { labels }) => {
    const { id = "", text = "" } = metaOf(token).closes ?? {};
    const name = fillLabel(labels.permalink, { title: text });
    return `</${token.tag}><a${htmlAttributes({ class: "permalink", href: `#${encodeURIComponent(id)}`, "aria-label": name })}>#</a></div>\n`;
  },
  table_open: () => '<div class="table-scroll"><table>\n',
  table_close: () => "</table></div>\n",
  task_box_open: (token) =>
    `<label><input${htmlAttributes({ type: "checkbox", disabled: true, checked: token.info !== "" })}> `,
  task_box_close: () => "</label>",
  term_open: (token) => `<span class="index-term"${idOf(token)}>`,
  anchor: (token) => `<span${idOf(token)}></span>`,
  withheld_mark: (token, { labels }) =>
    `<small class="withheld-mark">${escapeHtml(token.info ? labels.withheldInside : labels.withheld)}</small>`,
  embed_open: () => '<div class="embed">\n',
  embed_close: () => "</div>\n",
  html_block: rawHtml,
  html_inline: rawHtml,
  footnote_ref: (token) => {
    const { number, repeat } = footnoteOf(token);
    return `<sup class="footnote-ref"><a href="#fn${number}"${repeat ? "" : ` id="fnref${number}"`} role="doc-noteref">${number}</a></sup>`;
  },
  footnote_block_open: () => '<section class="footnotes">\n<ol>\n',
  footnote_open: (token) => `<li id="fn${footnoteOf(token).number}">`,
  footnote_anchor: (token, { labels }) => {
    const attributes = {
      href: `#fnref${footnoteOf(token).number}`,
      class: "footnote-backref",
      "aria-label": labels.footnoteReturn,
    };
    return ` <a${htmlAttributes(attributes)}>\u21a9\ufe0e</a>`;
  },
  error: (token, { labels }) => errorHtml(metaOf(token).diagnostic as Diagnostic, labels, token.block),
};

export function idOf(token: Token): string {
  return htmlAttributes({ id: metaOf(token).target?.id });
}

/** The page names the file alone: where it lies on the author's machine is no business of a published site. */
export function errorHtml({ file, line, message, hint }: Diagnostic, labels: Labels, block: boolean): string {
  const tag = block ? "p" : "span";
  const heading = `${labels.error} (${file.split(/[/\\]/).at(-1)}:${line}):`;
  return `<${tag} class="lesson-error"><strong>${escapeHtml(heading)}</strong> ${escapeHtml([message, hint].join(" ").trim())}</${tag}>`;
}

function rawHtml(token: Token, context: HtmlContext): string {
  return fillSlots(token, (filler) => context.inline([filler]));
}

function footnoteOf(token: Token): { number: number; repeat?: boolean } {
  return metaOf(token).footnote ?? { number: 0 };
}
