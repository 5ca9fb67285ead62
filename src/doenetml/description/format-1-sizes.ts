/**
 * How many components each piece of a question became in the release that saved work in format 1. Every tag and every
 * reference is one. These rules describe that release, and must stay as they are when the DoenetML changes.
 */
import { constantValue, type Expression, operandsOf } from "../../markdown/questions/expressions/tree.ts";
import type { Key, MathKey } from "../../markdown/questions/key.ts";
import type { Range } from "../../markdown/questions/let-line.ts";
import type { Blank, Condition, Insertion } from "../../markdown/questions/model.ts";
import { stepsTo } from "../../markdown/questions/range.ts";
import type { Scope, Variable } from "../../markdown/questions/scope.ts";
import type { Format1Count } from "../tree.ts";

const APOSTROPHE = /['’]/;
const PLAIN_NAME = /^\w+$/;

export function countOfBlank(blank: Blank): Format1Count {
  // An <answer>, its input and that input's description. Then an <award> for each key, with a <when> for a near number.
  const awards = blank.keys.map((key) => sizeOfTests(key, blank) + (isNear(key, blank) ? 2 : 0));
  return { size: 3 + sum(awards), marks: [[blank, 0]] };
}

/** The `<setup>` before feedback `{for}` some responses: a `<boolean>` and a reference to the response for each. */
export function countOfFeedbackSetup({ answer, responses = [] }: Condition): Format1Count {
  if (answer?.type !== "blank") return {};
  return { size: 1 + sum(responses.map((key) => sizeOfTests(key, answer) + spellingsOf(key))) };
}

export function countOfInsertion({ value, traits, scope, inMath }: Insertion): Format1Count {
  const known = traits ?? scope.variable(value.type === "reference" ? value.name : "")?.meaning;
  const isWrapped = !inMath && known?.scientific && !known.symbolic && (known.decimal || !known.fractional);
  return { size: 1 + (traits ? sizeOf(value, scope) : 0) + (isWrapped ? 1 : 0) };
}

export function countOfLet(variables: Variable[], scope: Scope): Format1Count {
  const count = { size: 1, marks: [] as [Variable, number][] };
  for (const variable of variables) {
    const { before, size } = sizeOfVariable(variable, scope);
    count.marks.push([variable, count.size + before]);
    count.size += before + size;
  }
  return count;
}

/** `before` counts the helpers that stand ahead of the component that draws. */
function sizeOfVariable({ name, definition, meaning }: Variable, scope: Scope): { before: number; size: number } {
  switch (definition.type) {
    case "range":
      return sizeOfRange(definition, meaning.fractional, scope);
    case "texts":
      return { before: 0, size: 1 + 2 * definition.texts.length };
    case "list":
      return { before: 0, size: 1 + sum(definition.values.map((value) => 2 + sizeOf(value, scope))) };
    case "formula":
      return { before: 0, size: 1 + sizeOf(definition.formula, scope) };
    case "function": {
      const free = new Map(definition.parameters.map((parameter) => [parameter, 0]));
      return { before: 0, size: 1 + sizeOf(definition.formula, scope, free) + 2 * scope.derivativesOf(name) };
    }
  }
}

/** A limit that is more than a number or a variable is computed in a `<number>` ahead, and referred to. */
function sizeOfRange(range: Range, isStepped: boolean, scope: Scope): { before: number; size: number } {
  const { from, to, step, except } = range;
  const ends = sizeOf(from, scope) + (step ? sizeOf(step, scope) : 0);
  if (isStepped) {
    const computed = [to, ...except].filter((limit) => stepsTo(limit, range) === undefined);
    const before = sum(computed.map((limit) => 1 + sizeOf(limit, scope) + ends));
    // The count of steps, and then the value, which refers to it.
    return { before, size: 1 + computed.length + 2 + ends };
  }
  const isPlain = (limit: Expression): boolean => Number.isSafeInteger(constantValue(limit)) || limit.type === "number";
  const referred = [from, to, ...(step ? [step] : []), ...except].filter((limit) => !isPlain(limit));
  const computed = referred.filter((limit) => limit.type !== "reference" || !PLAIN_NAME.test(limit.name));
  return { before: sum(computed.map((limit) => 1 + sizeOf(limit, scope))), size: 1 + referred.length };
}

/** For each spelling of the key: the element that tests it, the key itself, and for a near number what is allowed. */
function sizeOfTests(key: Key, blank: Blank): number {
  if (key.type === "text")
    return spellingsOf(key) * (2 + key.pieces.filter((piece) => typeof piece !== "string").length);
  const value = sizeOf(key.value, blank.scope);
  const amount = key.tolerance ? sizeOf(key.tolerance.amount, blank.scope) : 0;
  const allowed = isNear(key, blank) ? 1 + (key.tolerance?.relative === false ? 0 : value) : 0;
  return 2 + value + amount + allowed;
}

function isNear(key: Key, { exact }: Blank): key is MathKey {
  return key.type === "math" && !key.traits.symbolic && Boolean(key.tolerance || (key.traits.scientific && !exact));
}

function spellingsOf(key: Key): number {
  return key.type === "text" && key.pieces.some((piece) => typeof piece === "string" && APOSTROPHE.test(piece)) ? 2 : 1;
}

/** The references and tags in a formula. `bound` has the size of each argument of the function that it defines. */
function sizeOf(expression: Expression, scope: Scope, bound: ReadonlyMap<string, number> = new Map()): number {
  if (expression.type === "reference") return bound.get(expression.name) ?? 1;
  const operands = operandsOf(expression).map((operand) => sizeOf(operand, scope, bound));
  if (expression.type !== "call" || expression.origin === "unknown") return sum(operands);
  const { name, origin, primes } = expression;
  if (origin === "built-in") {
    const tags =
      name === "gcd" || name === "lcm" ? 1 + operands.length : name === "round" && operands.length > 1 ? 1 : 0;
    return tags + sum(operands);
  }
  const definition = scope.variable(name)?.definition;
  if (primes > 0 || definition?.type !== "function") return 1 + sum(operands);
  const sizes = new Map(definition.parameters.map((parameter, index) => [parameter, operands[index] ?? 0]));
  return sizeOf(definition.formula, scope, sizes);
}

function sum(numbers: number[]): number {
  return numbers.reduce((total, each) => total + each, 0);
}
