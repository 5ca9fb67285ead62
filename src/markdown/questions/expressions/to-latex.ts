import { type Expression, type Infix, ungrouped } from "./tree.ts";
import { SYMBOLS } from "./vocabulary.ts";

const SIGNS: Partial<Record<Infix, string>> = {
  "*": "\\cdot",
  "!=": "\\ne",
  "<=": "\\le",
  ">=": "\\ge",
  union: "\\cup",
  intersect: "\\cap",
  elementof: "\\in",
  and: "\\land",
  or: "\\lor",
};
const BRACKETS: Readonly<Record<string, string>> = { "{": "\\{", "}": "\\}", "⟨": "\\langle ", "⟩": "\\rangle " };
const POSTFIXES = { "!": "!", "%": "\\%", "°": "^\\circ", "'": "'" };

/** The expression with its variables by name, which is how a page shows it until a variant is drawn. */
export function toLatex(expression: Expression): string {
  switch (expression.type) {
    case "number":
      return expression.digits + (expression.exponent === undefined ? "" : ` \\times 10^{${expression.exponent}}`);
    case "symbol":
    case "reference":
      return nameToLatex(expression.name);
    case "call":
      return callToLatex(expression);
    case "infix": {
      const { operator, left, right } = expression;
      if (operator === "/") return `\\frac{${toLatex(ungrouped(left))}}{${toLatex(ungrouped(right))}}`;
      if (operator === "^" || operator === "_") return `{${toLatex(left)}}${operator}{${toLatex(ungrouped(right))}}`;
      return [toLatex(left), SIGNS[operator] ?? operator.trim(), toLatex(right)].filter(Boolean).join(" ");
    }
    case "negative":
      return `-${toLatex(expression.operand)}`;
    case "postfix":
      return `{${toLatex(expression.operand)}}${POSTFIXES[expression.operator]}`;
    case "brackets":
      return enclosed(expression.open, expression.items, expression.close);
  }
}

export function nameToLatex(name: string): string {
  const [base = "", ...subscripts] = name.split("_");
  const known = SYMBOLS.get(base);
  const word = known ? `\\${known === "infinity" ? "infty" : known}` : base.length > 1 ? `\\mathit{${base}}` : base;
  return subscripts.length > 0 ? `{${word}}_{${subscripts.join(",")}}` : word;
}

function enclosed(open: string, items: Expression[], close: string): string {
  const inside = items.map(toLatex).join(", ");
  return open ? `\\left${BRACKETS[open] ?? open}${inside}\\right${BRACKETS[close] ?? close}` : inside;
}

function callToLatex({ name, origin, primes, args }: Expression & { type: "call" }): string {
  if (origin !== "built-in") return `${nameToLatex(name)}${"'".repeat(primes)}${enclosed("(", args, ")")}`;
  const [first, second] = args.map(toLatex);
  if (name === "sqrt") return `\\sqrt{${first}}`;
  if (name === "cbrt" || name === "nthroot") return `\\sqrt[${second ?? 3}]{${first}}`;
  if (name === "abs") return enclosed("|", args, "|");
  if (name === "log" && second) return `\\log_{${second}}${enclosed("(", args.slice(0, 1), ")")}`;
  return `\\operatorname{${name}}${enclosed("(", args, ")")}`;
}
