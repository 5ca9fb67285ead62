/**
 * Saved work of format 1 names components by their place in the DoenetML of that release, counting every tag and
 * reference in order. This finds those places for answers and variables, however questions are written today.
 */
import { loadParser } from "../../engine/extracted.ts";
import { serialize } from "../serialize.ts";
import { type Element, element, isElement, type Node } from "../tree.ts";

const REFERENCE = /\$+[A-Za-z_(]/g;
/** Stands for a counted node inside typed DoenetML, while that is parsed. */
const STAND_IN = "counted-node-";

/** By the subjects of the nodes' marks. */
export function format1Indices(nodes: Node[]): Map<object, number> {
  const indices = new Map<object, number>();
  // The document itself is 0.
  let next = 1;

  function count(node: Node): void {
    if (typeof node === "string") return;
    const { size, marks = [] } = node.format1 ?? {};
    for (const [subject, offset] of marks) indices.set(subject, next + offset);
    if (size !== undefined) next += size;
    else if (!isElement(node)) next += referencesIn(node.raw);
    else if (node.typed) countTyped(node);
    else {
      // A solution has a hidden container for its content.
      next += node.name === "solution" || node.name === "givenAnswer" ? 2 : 1;
      for (const child of node.children) count(child);
      for (const value of Object.values(node.attributes))
        if (typeof value === "object") next += referencesIn(value.raw);
    }
  }

  /** The engine adds elements to what an author types, so its own parser has to say how many there are. */
  function countTyped(typed: Element): void {
    const counted: Node[] = [];
    const withStandIns = (node: Node): Node => {
      if (typeof node === "string") return node;
      if (node.format1) return element(`${STAND_IN}${counted.push(node) - 1}`);
      return isElement(node) ? { ...node, children: node.children.map(withStandIns) } : node;
    };
    const visit = (value: unknown): void => {
      if (typeof value !== "object" || value === null) return;
      const { type, name = "", children, input, path, index, attributes, value: inner } = value as ParsedNode;
      if (type === "element" && name.startsWith(STAND_IN)) count(counted[Number(name.slice(STAND_IN.length))] as Node);
      else if (Array.isArray(value)) value.forEach(visit);
      else {
        if (type === "element" || type === "macro" || type === "function") next++;
        visit([children, input, path, index, inner, Object.values(attributes ?? {})]);
      }
    };
    const { lezerToDast, normalizeDocumentDast } = loadParser();
    const [document] = normalizeDocumentDast(lezerToDast(serialize([withStandIns(typed)]).doenetML), false).children;
    visit((document as ParsedNode | undefined)?.children);
  }

  for (const node of nodes) count(node);
  return indices;
}

interface ParsedNode extends Partial<Record<"children" | "input" | "path" | "index" | "value", unknown>> {
  type?: string;
  name?: string;
  attributes?: object;
}

function referencesIn(source: string): number {
  return source.match(REFERENCE)?.length ?? 0;
}
