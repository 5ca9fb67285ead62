import MarkdownIt, { type Token } from "markdown-it";
import type { Labels } from "../labels/labels.ts";
import type { Markup, MarkupElement } from "../markdown/doenet/markup.ts";
import { attributeOf } from "../markdown/doenet/tags.ts";
import { expandMacros } from "../markdown/math/macros.ts";
import { makeToken, metaOf, textToken } from "../markdown/tokens.ts";
import { escapeHtml, htmlAttributes } from "./escape.ts";

/** The HTML for the Doenet elements that only hold text. What is not named here or below shows nothing until it runs. */
const TAGS = new Map(
  Object.entries({
    p: "p title caption",
    em: "em term",
    strong: "alert",
    code: "c",
    q: "q sq",
    span: "span ref label text",
    div: `document div section subsection subsubsection paragraphs aside objectives problem problems exercise exercises
      question activity example definition note theorem part task proof statement introduction conclusion figure table
      sideBySide stack paginator cascade`,
    blockquote: "blockQuote",
    table: "tabular",
    tr: "row",
    td: "cell",
    ul: "ul",
    ol: "ol",
    li: "li choice",
    pre: "pre",
  }).flatMap(([tag, names]) => names.split(/\s+/).map((name) => [name, tag] as const)),
);
const CHARACTERS: Record<string, string> = {
  ndash: "–",
  mdash: "—",
  nbsp: "\u00a0",
  ellipsis: "…",
  lq: "“",
  rq: "”",
  lsq: "‘",
  rsq: "’",
};
const FIGURES = new Set(["graph", "image", "video", "spreadsheet", "subsetOfRealsInput"]);
const FIGURE_WIDTHS: Record<string, number> = { tiny: 70, small: 255, medium: 425, large: 595, full: 850 };
const REFERENCE = /\$\$?(?:\([^()]*\)|[A-Za-z_]\w*(?:\.[A-Za-z_]\w*|\[[^[\]]*\])*)/g;
const { unescapeAll } = new MarkdownIt().utils;

/** What a reader can be shown of typed DoenetML before it runs. `prose` has the tokens of its prose elements. */
export function staticMarkup(opening: Token, prose: Token[][], labels: Labels): Token[] {
  const { texPreamble = "" } = metaOf(opening);
  const markup = metaOf(opening).markup as Markup;
  const proseTokens = new Map(markup.prose.map((element, index) => [element, prose[index] ?? []]));
  const html = (content: string): Token => makeToken("html_inline", { content }, opening);
  const wrap = (tag: string, inside: Token[], className?: string): Token[] => {
    return [html(`<${tag}${htmlAttributes({ class: className })}>`), ...inside, html(`</${tag}>`)];
  };

  /** The text between an element's children, and what `show` makes of each child. */
  function mix<Piece>(
    parent: Parent,
    text: (typed: string) => Piece,
    show: (child: MarkupElement) => Piece[],
  ): Piece[] {
    let done = parent.contentStart;
    const upTo = (end: number): Piece => text(markup.source.slice(done, end).replace(/<!--.*?-->|<\/\w+>/gs, ""));
    const pieces = parent.children.flatMap((child) => {
      const before = upTo(child.start);
      done = child.end;
      return [before, ...show(child)];
    });
    return [...pieces, upTo(parent.contentEnd)];
  }

  function content(parent: Parent): Token[] {
    return (
      proseTokens.get(parent as MarkupElement) ?? mix(parent, (typed) => textToken(decode(typed, "…"), opening), show)
    );
  }

  function texOf(element: MarkupElement): string {
    const rows = element.children.filter(({ name }) => name === "mrow");
    if (rows.length > 0)
      return `\\begin{aligned}${rows.map(texOf).join("\\\\").replaceAll("\\amp", "&")}\\end{aligned}`;
    return mix(
      element,
      (typed) => decode(typed, "{\\square}"),
      () => ["{\\square}"],
    ).join("");
  }

  function show(element: MarkupElement): Token[] {
    const { name, children } = element;
    if ((attributeOf(element, "hide") ?? "false") !== "false") return [];
    if (/^m(?:e|en|d|dn)?$/.test(name)) {
      const tex = expandMacros(texPreamble + texOf(element), new Map()) ?? "";
      return [
        makeToken(
          name === "m" ? "math_inline" : "math_display",
          { content: tex, meta: { approximate: true } },
          opening,
        ),
      ];
    }
    if (FIGURES.has(name)) return [html(figureHtml(element, markup.source, labels))];
    if (name === "answer" || name.endsWith("Input")) return input(element);
    if (name === "br" || name === "hr") return [html(`<${name}>`)];
    if (name === "solution" || name === "givenAnswer") return [solutionSpace(opening)];
    if (name === "hint") {
      const summary = wrap("summary", [textToken(labels.hint)], "block-title");
      return wrap("details", [...summary, ...content(element)], "block block-hint block-folded");
    }
    if (name === "math" || name === "number") {
      // One with a name may be a key that an answer refers to.
      return children.length === 0 && !attributeOf(element, "name") ? content(element) : [textToken("…")];
    }
    const tag = TAGS.get(name);
    if (tag) return wrap(tag, content(element), name === "title" ? "block-title" : undefined);
    return Object.hasOwn(CHARACTERS, name) ? [textToken(CHARACTERS[name] ?? "")] : [];
  }

  /** An answer's own text is its key, so only its label, its choices and its inputs show. */
  function input({ children }: MarkupElement): Token[] {
    const named = (test: RegExp): Token[] => children.filter(({ name }) => test.test(name)).flatMap(show);
    const [choices, inputs] = [named(/^choice$/), named(/Input$/)];
    const field = choices.length > 0 ? wrap("ul", choices, "static-choices") : wrap("span", [], "static-blank");
    return [...named(/^label$/), ...(inputs.length > 0 ? inputs : field)];
  }

  return content({ children: markup.elements, contentStart: 0, contentEnd: markup.source.length });
}

/** Keeps the room that the viewer's folded solution will take, so that the page does not jump. */
export function solutionSpace(at: Token): Token {
  return makeToken("html_inline", { content: '<div class="static-solution"></div>' }, at);
}

type Parent = Pick<MarkupElement, "children" | "contentStart" | "contentEnd">;

function decode(typed: string, forReference: string): string {
  const pieces = typed.split(/<!\[CDATA\[(.*?)\]\]>/s);
  return pieces
    .map((piece, index) =>
      index % 2 ? piece : piece.replace(REFERENCE, forReference).replace(/&#?\w+;/g, unescapeAll),
    )
    .join("");
}

/** A box of the size that the viewer will draw, so that the page does not jump. */
function figureHtml(element: MarkupElement, source: string, labels: Labels): string {
  const pixels = Number(/^(\d+)(?:px)?$/.exec(attributeOf(element, "width") ?? "")?.[1]);
  const width = pixels || FIGURE_WIDTHS[attributeOf(element, "size")?.toLowerCase() ?? ""] || FIGURE_WIDTHS.medium;
  const aspect = Number(attributeOf(element, "aspectRatio")) || (element.name === "video" ? 1.78 : 1);
  const described = element.children.find(({ name }) => name === "shortDescription");
  const description =
    described && decode(source.slice(described.contentStart, described.contentEnd).replace(/<[^<>]*>/g, ""), "…");
  return `<span class="activity-figure" style="--width:${width}px;--aspect:${aspect}">${escapeHtml(description || labels.interactiveFigure)}</span>`;
}
