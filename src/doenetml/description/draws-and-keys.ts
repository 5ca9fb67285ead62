/** The parts of a question's description that come from its maths. */
import { constantValue, type Expression, partsOf } from "../../markdown/questions/expressions/tree.ts";
import type { Answer } from "../../markdown/questions/model.ts";
import type { Variable } from "../../markdown/questions/scope.ts";
import { keyTrace, textKeyTrace } from "../../work/key-trace.ts";
import type { Draw } from "../../work/question.ts";
import { drawName } from "../questions/variables.ts";
import { withoutSpaces } from "./terms.ts";

const ONE_OF = /^[^=]*=\s*one\s+of\b/i;
/** One letter, which the engine leaves whole. */
const LETTER = /^[A-Za-z]$/;
/** Functions that were written as tags of their own, or under another name. */
const REWRITTEN = new Set(["gcd", "lcm", "round", "log"]);
const OPERATORS: Record<string, string> = { " ": "*", "-": "+" };

export function describeDraw(variable: Variable, label: string, index: number): Draw {
  const { definition, meaning, line } = variable;
  const draw: Draw = { name: drawName(variable), variable: label, format1: { index } };
  if (definition.type === "texts") return { ...draw, options: definition.texts };
  if (definition.type === "list") return { ...draw, options: typedOptions(line.text, definition.values.length) };
  if (definition.type !== "range") return draw;
  const [from, step] = [constantValue(definition.from), definition.step ? constantValue(definition.step) : 1];
  // Format 1 tells the lowest pick only of a range in steps of 1.
  if (!meaning.fractional) return { ...draw, format1: { index, lowest: step === 1 ? from : undefined } };
  const steps = from === undefined || step === undefined ? undefined : { from, step };
  return { ...draw, steps, format1: { index, lowest: 0 } };
}

/** What stands between the commas of `one of`, outside brackets. */
function typedOptions(line: string, count: number): string[] {
  const options = [""];
  let depth = 0;
  for (const character of withoutSpaces(line.replace(ONE_OF, ""))) {
    depth += "([{<⟨".includes(character) ? 1 : ")]}>⟩".includes(character) ? -1 : 0;
    if (character === "," && depth === 0) options.push("");
    else options[options.length - 1] += character;
  }
  return options.length === count ? options : Array.from({ length: count }, (_, place) => `${line} ${place + 1}`);
}

/** What format 1 would show of an answer's keys. None where that can't be told. */
export function keyTracesOf(answer: Answer): string[] {
  if (answer.type !== "blank") return [];
  const traces = answer.keys.map((key) => {
    if (key.type === "math") return traceOf(key.value);
    return key.pieces.every((piece) => typeof piece === "string") ? textKeyTrace(key.pieces.join("")) : undefined;
  });
  return traces.every((trace) => trace !== undefined) ? traces : [];
}

function traceOf(key: Expression): string | undefined {
  const [leaves, operators]: [(string | number)[], string[]] = [[], []];
  for (const part of partsOf(key)) {
    if (part.type === "reference") leaves.push("$");
    else if (part.type === "infix") operators.push(OPERATORS[part.operator] ?? part.operator);
    else if (part.type === "number" && part.exponent === undefined) leaves.push(Number(part.digits));
    else if (part.type === "symbol" && (LETTER.test(part.name) || part.name === "pi")) leaves.push(part.name);
    else if (part.type === "call" && part.origin === "built-in" && !REWRITTEN.has(part.name)) leaves.push(part.name);
    else if (part.type !== "negative" && part.type !== "brackets") return undefined;
  }
  return keyTrace(leaves, operators);
}
