/** Format 1 shows a key only as the engine parsed it. A trace is what that has in common with our own reading. */
import { fingerprint } from "./fingerprint.ts";

/** The numbers, letters and operations of a key, in no order. */
export function keyTrace(leaves: (string | number)[], operators: string[]): string {
  const telling = [...new Set(operators)].filter((operator) => "+*/^".includes(operator));
  return fingerprint([...leaves.map(String).sort(), ...telling.sort()].join(" "));
}

export function textKeyTrace(text: string): string {
  return fingerprint(text.trim().toLowerCase());
}

/** How the engine writes a variable inside a formula. */
const VARIABLE_CODE = /^m*math\d+$/;

/** The trace of one of the engine's syntax trees. */
export function traceOfTree(tree: unknown): string {
  const [leaves, operators]: [(string | number)[], string[]] = [[], []];
  const visit = (node: unknown): void => {
    if (typeof node === "number") leaves.push(Math.abs(node));
    else if (typeof node === "string") leaves.push(VARIABLE_CODE.test(node) ? "$" : node);
    else if (Array.isArray(node)) {
      operators.push(node[0]);
      for (const operand of node.slice(1)) visit(operand);
    }
  };
  visit(tree);
  return keyTrace(leaves, operators);
}
