/** What can be said of an expression's value in every variant, which decides the element that holds it. */
import { refuse } from "../fault.ts";
import { constantValue, type Expression, isGroup, operandsOf } from "./tree.ts";

export interface Traits {
  /** It may be other than a whole number. */
  fractional: boolean;
  /** It involves a decimal, so it is shown as one, and not as a fraction or a root. */
  decimal: boolean;
  /** It is not one real number: it has an unknown, or is a list, an interval or an equation. */
  symbolic: boolean;
  /** It may be so small that Doenet would take it for zero, or so large that it needs a power of ten. */
  scientific: boolean;
  /** Its DoenetML has tags, which the engine can't take in the argument of a function. */
  tagged: boolean;
  /** Bounds on its size and its depth once `let` functions are written out. */
  size: number;
  depth: number;
}

export interface Meaning extends Traits {
  /** For a `let` function. */
  parameters?: string[];
  isText?: boolean;
}

export const WHOLE: Traits = {
  fractional: false,
  decimal: false,
  symbolic: false,
  scientific: false,
  tagged: false,
  size: 1,
  depth: 1,
};
export const FRACTIONAL: Traits = { ...WHOLE, fractional: true };

const LARGEST_SIZE = 20_000;
const GREATEST_DEPTH = 300;
const KEEPS_WHOLE = new Set(["abs", "sign", "min", "max", "mod", "nCr", "nPr"]);
const MAKES_WHOLE = new Set(["floor", "ceil", "round", "gcd", "lcm"]);

export function combined(all: Traits[]): Traits {
  const some = (trait: keyof Traits): boolean => all.some((each) => each[trait]);
  return {
    fractional: some("fractional"),
    decimal: some("decimal"),
    symbolic: some("symbolic"),
    scientific: some("scientific"),
    tagged: some("tagged"),
    size: all.reduce((sum, each) => sum + each.size, 1),
    depth: all.reduce((deepest, each) => Math.max(deepest, each.depth), 0) + 1,
  };
}

/** `meaningOf` knows the `let` variables. Any other name is a Doenet component. */
export function traitsOf(expression: Expression, meaningOf: (name: string) => Meaning | undefined): Traits {
  const operands = operandsOf(expression).map((operand) => traitsOf(operand, meaningOf));
  const traits = combined(operands);
  switch (expression.type) {
    case "number": {
      const scientific = expression.exponent !== undefined || /^0\.0{6}/.test(expression.digits);
      const decimal = scientific || expression.digits.includes(".");
      return { ...traits, fractional: decimal, decimal, scientific };
    }
    case "symbol":
      return { ...FRACTIONAL, symbolic: expression.name !== "pi" && expression.name !== "e" };
    case "reference": {
      const meaning = meaningOf(expression.name);
      if (meaning?.isText)
        refuse(`${expression.name} is text, so it can't be part of a formula.`, "Use a variable that is a number.");
      return { ...combined([meaning ?? FRACTIONAL]), tagged: false, size: 1, depth: 1 };
    }
    case "call":
      return expression.origin === "declared"
        ? ofDeclaredCall(expression, operands, meaningOf(expression.name))
        : ofCall(expression, traits);
    case "infix":
      return ofInfix(expression, traits);
    case "postfix":
      if (expression.operator === "%") return { ...traits, fractional: true, decimal: true };
      return expression.operator === "!"
        ? traits
        : { ...traits, fractional: true, symbolic: traits.symbolic || expression.operator === "'" };
    default:
      return expression.type === "negative" || isGroup(expression)
        ? traits
        : { ...traits, fractional: true, symbolic: true };
  }
}

function ofInfix({ operator, left, right }: Expression & { type: "infix" }, traits: Traits): Traits {
  if (["+", "-", "*", " "].includes(operator)) return traits;
  if (operator === "/") return { ...traits, fractional: true };
  if (operator !== "^") return { ...traits, fractional: true, symbolic: true };
  const exponent = constantValue(right) ?? Number.NaN;
  const scientific = traits.scientific || (constantValue(left) === 10 && exponent < -6);
  return { ...traits, scientific, fractional: traits.fractional || !(exponent >= 0) };
}

function ofCall({ name, origin, args }: Expression & { type: "call" }, traits: Traits): Traits {
  if (origin === "unknown") return { ...traits, fractional: true, symbolic: true };
  const toDecimals = name === "round" && args.length === 2;
  const tagged = toDecimals || name === "gcd" || name === "lcm";
  if (tagged && traits.symbolic)
    refuse(`${name} works on numbers, not on unknowns.`, "Declare each name in it in a let fence.");
  if (toDecimals) return { ...traits, fractional: true, decimal: true, tagged };
  if (MAKES_WHOLE.has(name) && !traits.symbolic)
    return { ...WHOLE, size: traits.size, depth: traits.depth, tagged: tagged || traits.tagged };
  return KEEPS_WHOLE.has(name) ? traits : { ...traits, fractional: true };
}

function ofDeclaredCall({ name, primes }: Expression & { type: "call" }, args: Traits[], meaning?: Meaning): Traits {
  const parameters = meaning?.parameters;
  if (parameters && parameters.length !== args.length) {
    refuse(
      `${name} takes ${parameters.length} argument(s), not ${args.length}.`,
      `It is declared as ${name}(${parameters.join(", ")}).`,
    );
  }
  if (primes > 0 && parameters?.length !== 1) {
    refuse(`${name}' needs a let function of one argument.`, `Declare it as in ${name}(x) = x^2.`);
  }
  if (primes > 4) refuse("There are too many primes.", "Write the derivative out.");
  const byEngine = primes > 0 || !parameters;
  if (byEngine && args.some((arg) => arg.tagged)) {
    refuse(`Doenet can't round or find a divisor inside ${name}(…).`, "Give that value a name in a let fence first.");
  }
  const traits = combined([
    ...args,
    byEngine ? { ...(meaning ?? FRACTIONAL), fractional: true, tagged: false } : (meaning as Traits),
  ]);
  const size = byEngine ? traits.size : (meaning?.size ?? 1) * Math.max(...args.map((arg) => arg.size));
  const depth = combined(args).depth + (meaning?.depth ?? 0);
  if (size > LARGEST_SIZE || depth > GREATEST_DEPTH)
    refuse("Its functions are nested too deeply to write out.", "Name the inner values in a let fence.");
  return { ...traits, size, depth };
}
