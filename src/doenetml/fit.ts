import { allowsChild } from "../engine/schema.ts";
import { type Element, element, isElement, type Node } from "./tree.ts";

/** Elements that take one kind of child and no text. */
const ONLY_CHILD: Record<string, string> = { ul: "li", ol: "li", tabular: "row", row: "cell" };
const ONLY_PARENT: Record<string, string> = { li: "ul", row: "tabular", cell: "row" };
/** Elements in which a line break between children shows nothing and makes the source easier to read. */
const FLOWS = new Set(
  `document div section blockQuote ul ol tabular figure theorem definition example note aside proof objectives problem
  exercise question activity part hint solution givenAnswer`.split(/\s+/),
);

/**
 * Makes generated elements valid where they stand, and drops nothing: an image in a paragraph gets a `<span>`, a stray
 * item gets its list. What the author typed is left for the engine to judge.
 */
export function fit(parent: string, nodes: Node[]): Node[] {
  const only = ONLY_CHILD[parent];
  const placed = only ? gatherInto(only, nodes) : nodes.map((node) => adopt(parent, node));
  for (const node of placed) fitChildren(node);
  return FLOWS.has(parent) ? onSeparateLines(placed, parent !== "document") : placed;
}

function fitChildren(node: Node): void {
  if (!isElement(node)) return;
  if (node.typed === "markup") for (const child of node.children) fitChildren(child);
  else node.children = fit(node.name, node.children);
}

function gatherInto(name: string, nodes: Node[]): Node[] {
  const gathered: Node[] = [];
  let strays: Element | undefined;
  for (const node of nodes) {
    if (isElement(node) && node.name === name) {
      gathered.push(node);
      strays = undefined;
    } else if (strays) strays.children.push(node);
    else if (typeof node !== "string" || node.trim()) {
      strays = element(name, {}, [node]);
      gathered.push(strays);
    }
  }
  return gathered;
}

function adopt(parent: string, node: Node): Node {
  if (!isElement(node)) return node;
  const needed = node.typed ? undefined : ONLY_PARENT[node.name];
  if (needed) return adopt(parent, element(needed, {}, [node]));
  const needsSpan = !allowsChild(parent, node.name) && allowsChild(parent, "span") && allowsChild("span", node.name);
  return needsSpan ? element("span", {}, [node]) : node;
}

function onSeparateLines(nodes: Node[], enclosed: boolean): Node[] {
  const isBlock = (node: Node | undefined): boolean =>
    isElement(node) && (node.name === "title" || !allowsChild("em", node.name));
  const lines = nodes.flatMap((node, index) =>
    isBlock(node) && (index > 0 || enclosed) && nodes[index - 1] !== "\n" ? ["\n", node] : [node],
  );
  return enclosed && isBlock(nodes.at(-1)) ? [...lines, "\n"] : lines;
}
