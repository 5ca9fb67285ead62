/** Writes an expression in Doenet's syntax for maths. It holds no text of the author's, so nothing needs escaping. */
import type { Traits } from "../../markdown/questions/expressions/traits.ts";
import { type Expression, isGroup, ungrouped } from "../../markdown/questions/expressions/tree.ts";
import type { Scope } from "../../markdown/questions/scope.ts";
import { type Attributes, type Element, element, raw } from "../tree.ts";

/** Without this, Doenet shows three digits, and a student would work with a rounded value. */
const DISPLAY_DIGITS = 10;

export function reference(path: string): string {
  return /^\w+$/.test(path) ? `$${path}` : `$(${path})`;
}

export function derivativeName(name: string, order: number): string {
  return `${name}${"-prime".repeat(order)}`;
}

/** `bound` gives what stands for each argument of the function whose formula this is. */
export function mathText(expression: Expression, scope: Scope, bound: ReadonlyMap<string, string> = new Map()): string {
  const write = (each: Expression): string => mathText(each, scope, bound);
  const whole = (each: Expression): string => (isAtom(each) ? write(each) : `(${write(each)})`);
  switch (expression.type) {
    case "number":
      return expression.exponent === undefined
        ? expression.digits
        : `(${expression.digits}*10^(${expression.exponent}))`;
    case "symbol":
      return expression.name.includes("/") ? `(${expression.name})` : expression.name;
    case "reference":
      return bound.get(expression.name) ?? reference(expression.name);
    case "call":
      return callText(expression, expression.args.map(write), scope);
    case "negative":
      return `-${expression.operand.type === "negative" ? whole(expression.operand) : write(expression.operand)}`;
    case "postfix":
      if (expression.operator === "'") return `${write(expression.operand)}'`;
      return `(${whole(expression.operand)}${expression.operator === "°" ? " deg" : expression.operator})`;
    case "brackets":
      if (isGroup(expression) && isAtom(expression.items[0])) return write(expression.items[0]);
      return expression.open + expression.items.map(write).join(", ") + expression.close;
    case "infix": {
      const { operator, left, right } = expression;
      if (operator === "^" || operator === "_") return `${whole(left)}${operator}(${write(ungrouped(right))})`;
      const after = right.type === "negative" && "+-*/".includes(operator) ? whole(right) : write(right);
      return `${write(left)} ${operator === " " ? "*" : operator} ${after}`;
    }
  }
}

function isAtom({ type }: Expression): boolean {
  return type === "number" || type === "symbol" || type === "reference" || type === "brackets";
}

function callText({ name, origin, primes }: Expression & { type: "call" }, args: string[], scope: Scope): string {
  const list = args.join(", ");
  if (origin === "unknown") return `${name}${"'".repeat(primes)}(${list})`;
  if (origin === "declared") {
    const definition = scope.variable(name)?.definition;
    if (primes > 0 || definition?.type !== "function") return `$${reference(derivativeName(name, primes))}(${list})`;
    const bound = new Map(definition.parameters.map((parameter, index) => [parameter, `(${args[index]})`]));
    return `(${mathText(definition.formula, scope, bound)})`;
  }
  if (name === "log" && args[1]) return `log_(${args[1]})(${args[0]})`;
  // Simplifying would turn the rounded decimal back into a fraction.
  if (name === "round" && args[1]) return `<number>round(${list})</number>`;
  if (name === "gcd" || name === "lcm")
    return `<${name}>${args.map((arg) => `<number>${arg}</number>`).join("")}</${name}>`;
  return `${name}(${list})`;
}

export function isNumber({ symbolic, fractional, decimal }: Traits): boolean {
  return !symbolic && (decimal || !fractional);
}

/** Whole numbers and decimals are a `<number>`. The rest is a `<math>`, where a third stays a third. */
export function valueElement(text: string, traits: Traits, attributes: Attributes = {}): Element {
  const display = {
    displayDigits: traits.decimal ? DISPLAY_DIGITS : undefined,
    displaySmallAsZero: traits.scientific ? "false" : undefined,
  };
  if (isNumber(traits)) return element("number", { ...attributes, ...display }, [raw(text)]);
  return element("math", { ...attributes, simplify: true, ...display }, [raw(text)]);
}
