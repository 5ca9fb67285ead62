/** Maths as typed in a key, a `let` line or `{{= }}`. Plain data. */
export type Expression =
  | { type: "number"; digits: string; exponent?: number }
  /** An unknown such as `x` or `theta`, or a constant such as `pi`. */
  | { type: "symbol"; name: string }
  /** A variable, or a Doenet component with its properties, such as `P.x`. */
  | { type: "reference"; name: string }
  /** `declared` is a `let` function or a Doenet one. `unknown` stands for any function, as in `f(x) + g(x)`. */
  | { type: "call"; name: string; origin: "built-in" | "declared" | "unknown"; primes: number; args: Expression[] }
  | { type: "infix"; operator: Infix; left: Expression; right: Expression }
  | { type: "negative"; operand: Expression }
  | { type: "postfix"; operator: "!" | "%" | "°" | "'"; operand: Expression }
  /** Parentheses around one item only group it. A bare list has no brackets. */
  | { type: "brackets"; open: string; close: string; items: Expression[] };

/** A space is a product that was typed with no sign. */
export type Infix = "+" | "-" | "*" | " " | "/" | "^" | "_" | "union" | "intersect" | "and" | "or" | Relation;
export type Relation = "=" | "!=" | "<" | "<=" | ">" | ">=" | "elementof";

export function infix(operator: Infix, left: Expression, right: Expression): Expression {
  return { type: "infix", operator, left, right };
}

export function isGroup(expression: Expression): expression is Expression & { type: "brackets"; items: [Expression] } {
  return expression.type === "brackets" && expression.open === "(" && expression.items.length === 1;
}

export function ungrouped(expression: Expression): Expression {
  return isGroup(expression) ? ungrouped(expression.items[0]) : expression;
}

export function operandsOf(expression: Expression): Expression[] {
  switch (expression.type) {
    case "call":
      return expression.args;
    case "infix":
      return [expression.left, expression.right];
    case "negative":
    case "postfix":
      return [expression.operand];
    case "brackets":
      return expression.items;
    default:
      return [];
  }
}

/** The expression and everything inside it. */
export function partsOf(expression: Expression): Expression[] {
  const parts = [expression];
  for (const part of parts) parts.push(...operandsOf(part));
  return parts;
}

/** The variables, functions and components that it uses. */
export function namesIn(expression: Expression): string[] {
  return partsOf(expression).flatMap((part) =>
    part.type === "reference" || (part.type === "call" && part.origin === "declared") ? [part.name] : [],
  );
}

/** Its value, if it is plain arithmetic on numbers. Anything else is left to the engine. */
export function constantValue(expression: Expression): number | undefined {
  const value = arithmetic(expression);
  return Number.isNaN(value) ? undefined : value;
}

function arithmetic(expression: Expression): number {
  if (expression.type === "number") return Number(`${expression.digits}e${expression.exponent ?? 0}`);
  if (expression.type === "symbol") return expression.name === "pi" ? Math.PI : Number.NaN;
  if (expression.type === "negative") return -arithmetic(expression.operand);
  if (isGroup(expression)) return arithmetic(expression.items[0]);
  if (expression.type !== "infix") return Number.NaN;
  const [left, right] = [arithmetic(expression.left), arithmetic(expression.right)];
  const results: Partial<Record<Infix, number>> = {
    "+": left + right,
    "-": left - right,
    "*": left * right,
    " ": left * right,
    "/": left / right,
    "^": Number.isNaN(left + right) ? Number.NaN : left ** right,
  };
  return results[expression.operator] ?? Number.NaN;
}
