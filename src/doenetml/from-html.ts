import type { Token } from "markdown-it";
import { type HtmlEvent, htmlEvents } from "../markdown/html-events.ts";
import { splitAtSlots } from "../markdown/slots.ts";
import { metaOf } from "../markdown/tokens.ts";
import type { DoenetContext } from "./context.ts";
import { imageElement, refElement, urlOf } from "./links.ts";
import { type Element, element, type Node } from "./tree.ts";

/** The nearest Doenet element for each HTML one. Any other keeps its text and loses its tags. */
export const EQUIVALENTS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    p: "p dt dd summary figcaption caption address h1 h2 h3 h4 h5 h6",
    div: "div section article aside details figure center dl header footer nav main form fieldset",
    em: "em i cite var dfn u ins",
    alert: "strong b mark",
    c: "code kbd samp tt",
    pre: "pre textarea",
    blockQuote: "blockquote",
    tabular: "table",
    row: "tr",
    cell: "td th",
    q: "q",
    ul: "ul menu",
    ol: "ol",
    li: "li",
  }).flatMap(([doenet, names]) => names.split(" ").map((name) => [name, doenet] as const)),
);
export const SCRIPT_MARKS: ReadonlyMap<string, string> = new Map(Object.entries({ sup: "^", sub: "_" }));
const UNREAD = new Set(["script", "style", "template"]);
const MEDIA = new Set(["iframe", "video", "audio", "source", "embed"]);
/** Opening one of these closes the last one, as in a browser. */
const SELF_ENDING = new Set(["p", "li", "td", "th", "tr", "dt", "dd"]);
const MAX_DEPTH = 40;

export function isRawHtml(token: Token): boolean {
  return token.type === "html_block" || token.type === "html_inline";
}

/** Collects the nodes of one parent. Raw HTML comes in pieces, so what is added goes into the tags that are open. */
export class HtmlReader {
  readonly nodes: Node[];
  private readonly context: DoenetContext;
  private readonly open: { name: string; children: Node[] }[] = [];

  constructor(nodes: Node[], context: DoenetContext) {
    this.nodes = nodes;
    this.context = context;
  }

  add(nodes: Node[]): void {
    const siblings = this.open.at(-1)?.children ?? this.nodes;
    for (const node of nodes) siblings.push(node);
  }

  read(token: Token): void {
    for (const event of htmlEvents(token.content)) {
      if (event.type === "open") this.openTag(event, token);
      else if (event.type === "close") this.closeTag(event.name);
      else if (event.type === "text") {
        for (const piece of splitAtSlots(token, event.text)) {
          this.add(typeof piece === "string" ? [piece] : this.context.render([{ token: piece, children: [] }]));
        }
      }
    }
  }

  private openTag({ name, attributes, selfClosing }: HtmlEvent & { type: "open" }, token: Token): void {
    const text = (attribute: string): string => attributes.get(attribute)?.value ?? "";
    const url = (attribute: string): string => {
      const pieces = splitAtSlots(token, text(attribute));
      return pieces
        .map((piece) =>
          typeof piece === "string" ? piece : (urlOf(piece, "", this.context) ?? metaOf(piece).link?.typed),
        )
        .join("");
    };
    if (SELF_ENDING.has(name) && this.open.at(-1)?.name === name) this.open.pop();
    const equivalent = EQUIVALENTS.get(name);
    if (name === "br" || name === "hr") this.add([element(name)]);
    else if (name === "img") this.add([imageElement(url("src"), text("alt"), text("width"))]);
    else if (MEDIA.has(name) && text("src")) this.add([refElement(url("src"), [text("title") || url("src")])]);
    else if (selfClosing || this.open.length >= MAX_DEPTH) return;
    else if (UNREAD.has(name)) this.open.push({ name, children: [] });
    else if (name === "a" && text("href")) this.enter(name, refElement(url("href"), []));
    else if (equivalent) this.enter(name, element(equivalent));
    else if (SCRIPT_MARKS.has(name)) this.add([SCRIPT_MARKS.get(name) ?? ""]);
  }

  private enter(name: string, node: Element): void {
    this.add([node]);
    this.open.push({ name, children: node.children });
  }

  private closeTag(name: string): void {
    const index = this.open.findLastIndex((tag) => tag.name === name);
    if (index >= 0) this.open.length = index;
  }
}
