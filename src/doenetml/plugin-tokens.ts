/** The tokens of other markdown-it plugins. Each becomes what the HTML tag that it names would. */
import type { DoenetContext } from "./context.ts";
import { EQUIVALENTS, SCRIPT_MARKS } from "./from-html.ts";
import { imageElement, refElement } from "./links.ts";
import type { TokenNode } from "./token-tree.ts";
import { element, isElement, type Node } from "./tree.ts";

const ONE_NUMBER_OR_WORD = /^(?:\p{N}+|\p{L}+|.)$/u;
const STRUCK_OUT = new Set(["s", "del", "strike"]);

/** A token with no tag that we know keeps its text. */
export function pluginToken({ token, children }: TokenNode, context: DoenetContext): Node[] {
  const { tag, nesting, block } = token;
  const content = nesting > 0 ? context.render(children) : token.content ? [token.content] : [];
  const attribute = (name: string): string => String(token.attrGet(name) ?? "");
  if (tag === "br" || tag === "hr") return [element(tag)];
  if (tag === "img" && attribute("src")) return [imageElement(attribute("src"), attribute("alt"), attribute("width"))];
  if (content.length === 0) return [];
  if (tag === "a" && attribute("href")) return [refElement(attribute("href"), content)];
  if (STRUCK_OUT.has(tag)) return ["~~", ...content, "~~"];
  const mark = SCRIPT_MARKS.get(tag);
  if (mark) return raisedOrLowered(mark, content);
  const name = token.hidden ? undefined : EQUIVALENTS.get(tag);
  // A definition may hold paragraphs, and a paragraph may not.
  if (name) return [element(name === "p" && content.some(isParagraph) ? "div" : name, {}, content)];
  return block && nesting === 0 ? [element("p", {}, content)] : content;
}

/** Doenet has no raised or lowered text, so it is written as one would type it: `2^3`, `x^(n+1)`, `H_2O`. */
function raisedOrLowered(mark: string, content: Node[]): Node[] {
  const [only, ...others] = content;
  const isPlain = others.length === 0 && typeof only === "string" && ONE_NUMBER_OR_WORD.test(only);
  return isPlain ? [mark, only] : [`${mark}(`, ...content, ")"];
}

function isParagraph(node: Node): boolean {
  return isElement(node) && node.name === "p";
}
