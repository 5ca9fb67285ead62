import type { MarkdownIt, StateCore, Token } from "markdown-it";
import { contextOf, report } from "../context.ts";
import { type HtmlEvent, htmlEvents } from "../html-events.ts";
import { linkFromUrl } from "../links.ts";
import { findMath, isInline } from "../math/delimiters.ts";
import { setFormula } from "../math/formula.ts";
import { countNewlines } from "../scanning.ts";
import { addSlot } from "../slots.ts";
import { lineOf, locate, makeToken, placeOf, walk } from "../tokens.ts";
import { COMMENT_OPENERS, commentEnd } from "./comments.ts";

const MATHS_OR_COMMENT = new RegExp(String.raw`${COMMENT_OPENERS}|\$\$?|\\[\s\S]|★`, "g");
const URL_ATTRIBUTES = ["href", "src", "poster"];
const LITERAL_ELEMENTS = new Set(["script", "style", "pre", "code", "textarea", "kbd", "samp", "svg", "math"]);

interface Edit {
  start: number;
  end: number;
  /** What fills the place. Without it, the text is cut. */
  filler?: Token;
}

/** Raw HTML passes through, but its comments are cut, its URLs and formulas become slots, and its ids are targets. */
export function rawHtml(md: MarkdownIt): void {
  md.core.ruler.push("raw_html", (state) => {
    const found: Token[] = [];
    walk(state.tokens, (token) => (token.type === "html_block" || token.type === "html_inline") && found.push(token));
    for (const token of found) new RawHtml(state, token).prepare();
  });
}

class RawHtml {
  private readonly state: StateCore;
  private readonly token: Token;
  private readonly edits: Edit[] = [];
  private literalDepth = 0;
  private cursor = { offset: 0, lines: 0 };

  constructor(state: StateCore, token: Token) {
    this.state = state;
    this.token = token;
  }

  prepare(): void {
    const html = this.token.content;
    for (const event of htmlEvents(html)) {
      if (event.type === "comment") this.cutComment(event);
      else if (event.type === "text") this.readText(event);
      else if (LITERAL_ELEMENTS.has(event.name))
        this.literalDepth = Math.max(0, this.literalDepth + (event.type === "open" ? 1 : -1));
      if (event.type === "open") this.readTag(event);
    }
    let [content, done] = ["", 0];
    for (const { start, end, filler } of this.edits.sort((a, b) => a.start - b.start)) {
      if (start < done) continue;
      content += html.slice(done, start) + (filler ? addSlot(this.token, filler) : "");
      done = end;
    }
    this.token.content = content + html.slice(done);
  }

  private cutComment({ start, end }: Edit): void {
    this.edits.push({ start, end });
    if (this.token.content.includes("-->", start)) return;
    report(this.state, lineOf(this.locatedAt(makeToken("text"), start)), {
      code: "unclosed-comment",
      message: "This comment is never closed, so all that follows it is left out.",
      hint: 'End it with "-->".',
    });
  }

  private readTag({ name, attributes }: HtmlEvent & { type: "open" }): void {
    for (const [key, { value, start, end }] of attributes) {
      const isUrl = URL_ATTRIBUTES.includes(key) || (name === "object" && key === "data");
      const link = isUrl ? linkFromUrl(value.trim(), contextOf(this.state).path) : undefined;
      if (link)
        this.edits.push({ start, end, filler: this.locatedAt(makeToken("url", { info: key, meta: { link } }), start) });
      if (value && (key === "id" || (name === "a" && key === "name"))) {
        addSlot(
          this.token,
          this.locatedAt(makeToken("html_id", { meta: { target: { kind: "anchor", id: value } } }), start),
        );
      }
    }
  }

  /** Sites that typeset in the browser find maths inside HTML too, so lessons have it there. */
  private readText({ start, end }: Edit): void {
    if (this.literalDepth > 0) return;
    const { doubleDollar, path, starComments } = contextOf(this.state);
    const source = { src: this.token.content };
    for (const opener of source.src.slice(start, end).matchAll(MATHS_OR_COMMENT)) {
      const at = start + opener.index;
      if (at < (this.edits.at(-1)?.end ?? 0)) continue;
      const afterComment = commentEnd(source, at, starComments);
      if (afterComment) this.edits.push({ start: at, end: afterComment });
      const found = afterComment ? undefined : findMath(source, at, end);
      if (!found) continue;
      const inline = isInline(found, doubleDollar);
      const tex = found.tex.replace(/&\w+;/g, this.state.md.utils.unescapeAll);
      const formula = this.locatedAt(makeToken(inline ? "math_inline" : "math_display"), at);
      this.edits.push({ start: at, end: found.end, filler: setFormula(formula, tex, path) });
    }
  }

  private locatedAt(filler: Token, offset: number): Token {
    const lines = this.cursor.lines + countNewlines(this.token.content, this.cursor.offset, offset);
    this.cursor = { offset: Math.max(offset, this.cursor.offset), lines };
    const { file, line } = placeOf(this.token);
    return locate(filler, { file, line: line + lines });
  }
}
