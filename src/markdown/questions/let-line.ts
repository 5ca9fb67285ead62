/** Reads one line of a `let` fence. */
import { didYouMean } from "../../diagnostics/nearest.ts";
import { Cursor } from "./expressions/cursor.ts";
import { readItems, readList, readStatement, readSum } from "./expressions/parse.ts";
import { spelledOut, tokenize } from "./expressions/tokenize.ts";
import { constantValue, type Expression, partsOf } from "./expressions/tree.ts";
import { CONSTANTS, KEYWORDS, type Names } from "./expressions/vocabulary.ts";
import { type Fault, refuse } from "./fault.ts";

export interface Range {
  type: "range";
  from: Expression;
  to: Expression;
  step?: Expression;
  except: Expression[];
}

export type Definition =
  | Range
  | { type: "list"; values: Expression[] }
  | { type: "texts"; texts: string[] }
  | { type: "formula"; formula: Expression }
  | { type: "function"; parameters: string[]; formula: Expression };

export interface Head {
  name: string;
  parameters?: string[];
  /** What follows the equals sign. */
  body: string;
}

const NAME = /^[A-Za-z][A-Za-z0-9]*(?:_[A-Za-z0-9]+)*$/;
const LONGEST_EXCEPTED_RANGE = 100;

/** The line without its comment, which starts at a `#`, `//` or `%%` outside quotes. */
export function withoutComment(line: string): string {
  for (const found of line.matchAll(/"[^"]*"|“[^“”]*”|(?<comment>#|\/\/|%%)/g)) {
    if (found.groups?.comment) return line.slice(0, found.index).trim();
  }
  return line.trim();
}

export function readHead(line: string): Head {
  const equals = line.indexOf("=");
  if (equals < 0) refuse("This line declares nothing.", "Write a name, an equals sign and its values, as in a = 2..9.");
  const left = spelledOut(line.slice(0, equals)).trim();
  const open = left.endsWith(")") ? left.indexOf("(") : -1;
  const name = (open < 0 ? left : left.slice(0, open)).trim();
  const parameters =
    open < 0
      ? undefined
      : left
          .slice(open + 1, -1)
          .split(",")
          .map((each) => each.trim());
  for (const each of [name, ...(parameters ?? [])]) {
    if (NAME.test(each) && !KEYWORDS.has(each)) continue;
    const hint = each.includes(",")
      ? "Declare one variable on each line."
      : "Use Latin or Greek letters, digits and _, as in v_0.";
    refuse(`"${each}" can't be the name of a variable.`, hint);
  }
  if (parameters && new Set(parameters).size < parameters.length)
    refuse(`${name} names an argument twice.`, "Rename one.");
  return {
    name,
    parameters,
    body: line
      .slice(equals + 1)
      .trim()
      .replace(/;$/, ""),
  };
}

export function readDefinition({ name, parameters, body }: Head, outer: Names, doubts: Fault[]): Definition {
  const names: Names = {
    kindOf: (each) => (parameters?.includes(each) ? "value" : outer.kindOf(each)),
    all: () => outer.all(),
  };
  const listed = parameters ? undefined : /^one\s+of\b/i.exec(body)?.[0];
  const cursor = new Cursor(tokenize(body.slice(listed?.length ?? 0), names), names);
  if (/^\d+\s*(?:-|–|to)\s*\d+$/.test(body) && !/\s-\s/.test(body)) {
    refuse(`${body} is not a range.`, `Write ${body.replace(/\D+/, "..")}.`);
  }
  const definition = listed || cursor.peek()?.kind === "text" ? readValues(cursor, listed) : readRangeOrFormula(cursor);
  if (cursor.sees("except", "step")) {
    refuse(`"${cursor.peek()?.text}" belongs after a range.`, "Write it as in h = 0..1 step 0.1 except 0.5.");
  }
  cursor.expectEnd();
  doubts.push(...cursor.doubts);

  if (parameters && definition.type !== "formula")
    refuse(`${name} is a function, so it needs a formula.`, `Write ${name}(x) = x^2.`);
  refuseUnknowns(name, definition, names, parameters);
  return parameters && definition.type === "formula" ? { ...definition, type: "function", parameters } : definition;
}

export function expressionsOf(definition: Definition): Expression[] {
  if (definition.type === "texts") return [];
  if (definition.type === "list") return definition.values;
  if (definition.type !== "range") return [definition.formula];
  const { from, to, step, except } = definition;
  return [from, to, ...(step ? [step] : []), ...except];
}

function readValues(cursor: Cursor, listed: string | undefined): Definition {
  const readValue = (): string | Expression =>
    cursor.peek()?.kind === "text" ? cursor.next().text : readStatement(cursor);
  const values = readItems(cursor, readValue, true);
  const texts = values.filter((value) => typeof value === "string");
  if (!listed && values.length > 1) refuse("Several texts need a choice between them.", 'Write one of "Ana", "Bo".');
  if (texts.length === values.length) return { type: "texts", texts };
  if (texts.length > 0) refuse("The list mixes text with maths.", "Put every value in quotes, or none.");
  return { type: "list", values: values.filter((value) => typeof value !== "string") };
}

function readRangeOrFormula(cursor: Cursor): Definition {
  const from = readList(cursor);
  if (!cursor.take("..")) return { type: "formula", formula: from };
  const to = readBound(cursor);
  const range: Range = { type: "range", from, to, except: [] };
  for (let word = cursor.take("step", "except"); word; word = cursor.take("step", "except")) {
    if (word === "step") range.step = readBound(cursor);
    else range.except.push(...readItems(cursor, readExcepted, true).flat());
  }
  return range;
}

/** A comma may stand between it and `step` or `except`. */
function readBound(cursor: Cursor): Expression {
  const bound = readSum(cursor);
  if (cursor.sees(",") && KEYWORDS.has(cursor.peek(1)?.text ?? "")) cursor.next();
  return bound;
}

/** A value, or a short range of whole numbers such as `-1..1`. */
function readExcepted(cursor: Cursor): Expression[] {
  const first = readSum(cursor);
  if (!cursor.take("..")) return [first];
  const [from = Number.NaN, to = Number.NaN] = [first, readSum(cursor)].map(constantValue);
  if (!Number.isInteger(from) || !Number.isInteger(to) || to < from || to - from > LONGEST_EXCEPTED_RANGE) {
    refuse("Only a short range of whole numbers can be excepted.", "List the values, as in except 0, a.");
  }
  return Array.from({ length: to - from + 1 }, (_, index): Expression => {
    const number: Expression = { type: "number", digits: String(Math.abs(from + index)) };
    return from + index < 0 ? { type: "negative", operand: number } : number;
  });
}

/** A letter that nothing declares is most often a slip. Only `x` may stay unknown, and any letter in a list. */
function refuseUnknowns(name: string, definition: Definition, names: Names, parameters?: string[]): void {
  if (definition.type === "list") return;
  for (const part of expressionsOf(definition).flatMap(partsOf)) {
    const unknown =
      part.type === "symbol" || (part.type === "call" && part.origin === "unknown") ? part.name : undefined;
    if (!unknown || CONSTANTS.has(unknown) || (unknown === "x" && definition.type === "formula" && !parameters))
      continue;
    const asFunction = `, or make it an argument: ${name}(${[...(parameters ?? []), unknown].join(", ")}) = …`;
    const advice = `Give it a line, such as ${unknown} = 1..5${definition.type === "range" ? "." : asFunction}`;
    const alike = [...names.all()].filter((each) => each.toLowerCase() === unknown.toLowerCase());
    refuse(`${name} uses ${unknown}, which is not declared.`, didYouMean(unknown, alike, advice), "unknown-variable");
  }
}
