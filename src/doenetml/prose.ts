import type { Token } from "markdown-it";
import { numberOf } from "../markdown/captions.ts";
import { splitAtSlots } from "../markdown/slots.ts";
import { metaOf, placeOf } from "../markdown/tokens.ts";
import type { DoenetContext, Renderer, Renderers } from "./context.ts";
import { type TokenNode, tokenTree } from "./token-tree.ts";
import { element, isElement, type Node } from "./tree.ts";

const as =
  (name: string): Renderer =>
  ({ token, children }, context) => [
    element(name, {}, context.render(children), token.block ? placeOf(token) : undefined),
  ];

const between =
  (before: string, after: string): Renderer =>
  ({ children }, context) => [before, ...context.render(children), after];

const contentAlone: Renderer = ({ children }, context) => context.render(children);

const preformatted: Renderer = ({ token }) => [element("pre", {}, [token.content.replace(/\n$/, "")])];

export const PROSE_RENDERERS: Renderers = {
  paragraph_open: paragraph,
  softbreak: () => ["\n"],
  hardbreak: () => [element("br")],
  hr: () => [element("hr")],
  em_open: as("em"),
  strong_open: as("alert"),
  mark_open: as("alert"),
  term_open: as("term"),
  // Doenet can't strike text out, and it must not read as if it stood.
  s_open: between("~~", "~~"),
  reading_open: between("(", ")"),
  code_inline: ({ token }) => [element("c", {}, [token.content])],
  code_block: preformatted,
  fence: preformatted,
  blockquote_open: as("blockQuote"),
  bullet_list_open: as("ul"),
  ordered_list_open: orderedList,
  list_item_open: as("li"),
  task_box_open: ({ token, children }, context) => [token.info ? "☑ " : "☐ ", ...context.render(children)],
  table_open: as("tabular"),
  tr_open: ({ children }, context) => {
    const header = children[0]?.token.type === "th_open" || undefined;
    return [element("row", { header, bottom: header && "minor" }, context.render(children))];
  },
  th_open: cell,
  td_open: cell,
  inline: contentAlone,
  contents_open: contentAlone,
  page_index_open: contentAlone,
  attributes_open: contentAlone,
  attribute_value_open: contentAlone,
  attribute_name_open: as("alert"),
  attribute_open: as("p"),
  math_inline: ({ token }, context) => formula("m", token, context),
  math_display: ({ token }, context) => formula("me", token, context),
  footnote_ref: footnote,
  footnote_block_open: () => [],
  error: ({ token }, { labels }) => {
    const message = element("alert", {}, [`${labels.error}: ${metaOf(token).diagnostic?.message}`]);
    return [token.block ? element("p", {}, [message]) : message];
  },
};

function paragraph({ token, children }: TokenNode, context: DoenetContext): Node[] {
  const content = context.render(children).filter((node) => node !== "");
  const [first] = content;
  const isImageAlone = content.length === 1 && isElement(first) && first.name === "image";
  return token.hidden || isImageAlone ? content : [element("p", {}, content, placeOf(token))];
}

/** An `<ol>` always starts at 1, so a list that starts elsewhere carries its numbers as text. */
function orderedList({ token, children }: TokenNode, context: DoenetContext): Node[] {
  const start = Number(token.attrGet("start") ?? 1);
  const items = context.render(children);
  if (start === 1) return [element("ol", {}, items, placeOf(token))];
  for (const [index, item] of items.filter(isElement).entries()) {
    const [first] = item.children;
    (isElement(first) && first.name === "p" ? first : item).children.unshift(`${start + index}. `);
  }
  return [element("ul", {}, items, placeOf(token))];
}

function cell({ token, children }: TokenNode, context: DoenetContext): Node[] {
  const [halign] = /left|center|right/.exec(String(token.attrGet("style"))) ?? [];
  return [element("cell", { halign }, context.render(children))];
}

function formula(name: "m" | "me", token: Token, context: DoenetContext): Node[] {
  // It held nothing but definitions of macros.
  if (!token.content.trim()) return [];
  const tagOf = (numbered: Token): string => {
    const { target } = metaOf(numbered);
    return target ? `\\tag{${context.stable ? "" : numberOf(target)}}` : "";
  };
  // MathJax would number the rows of an unstarred environment by itself.
  const tex = token.content.replace(
    /(\\(?:begin|end)\{(?:align|alignat|flalign|gather|equation|multline|eqnarray))\}/g,
    "$1*}",
  );
  const pieces = splitAtSlots(token, tex).flatMap((piece) => {
    if (typeof piece === "string") return [piece];
    if (piece.type === "equation_number") return [tagOf(piece)];
    const nodes = context.render([{ token: piece, children: [] }]);
    return piece.type === "link_label" ? ["\\text{", ...nodes, "}"] : nodes;
  });
  return [element(name, {}, [...pieces, tagOf(token)], placeOf(token))];
}

/** A `<footnote>` holds no blocks, so a note's paragraphs run together. */
function footnote({ token }: TokenNode, context: DoenetContext): Node[] {
  const { note = [] } = metaOf(token);
  if (context.notes.has(note)) return [`[${[...context.notes].indexOf(note) + 1}]`];
  context.notes.add(note);
  const content = context.render(tokenTree(note)).flatMap((node, index) => {
    return isElement(node) && node.name === "p" && !node.typed ? [index > 0 ? " " : "", ...node.children] : [node];
  });
  return [element("footnote", {}, content)];
}
