/** Reads the key of a blank: what follows `[[=`. */
import { Cursor } from "./expressions/cursor.ts";
import { isStatement, readList, readSum } from "./expressions/parse.ts";
import { tokenize } from "./expressions/tokenize.ts";
import type { Traits } from "./expressions/traits.ts";
import { constantValue, type Expression, isGroup, partsOf, ungrouped } from "./expressions/tree.ts";
import { type Fault, refuse } from "./fault.ts";
import type { Scope } from "./scope.ts";

export interface MathKey {
  type: "math";
  value: Expression;
  traits: Traits;
  /** With `relative`, the amount is a percentage of the value. */
  tolerance?: { amount: Expression; relative: boolean };
}

export interface TextKey {
  type: "text";
  pieces: (string | { reference: string })[];
}

export type Key = MathKey | TextKey;

export interface KeyOptions {
  /** The author said that it is a list, so `1,2` is not a decimal. */
  isList?: boolean;
  /** Takes what may have been meant otherwise. */
  doubts?: Fault[];
}

/** One key for each alternative. They are all text, or all maths. */
export function readKeys(source: string, scope: Scope, { isList = false, doubts = [] }: KeyOptions = {}): Key[] {
  const cursor = new Cursor(tokenize(source, scope), scope);
  const keys = [readKey(cursor, scope, isList)];
  while (cursor.take("or")) keys.push(readKey(cursor, scope, isList));
  cursor.expectEnd();
  if (keys.some((key) => key.type !== keys[0]?.type)) {
    refuse("It mixes text with maths, and a blank takes one or the other.", "Put every key in quotes, or none.");
  }
  if (keys.length > 1 && keys.every((key) => key.type === "math" && isInequality(key.value))) {
    cursor.doubts.push({
      message: 'Here "or" separates keys, so either inequality alone gets full credit.',
      hint: "For one answer that has both, use parentheses: (x < 1 or x > 2).",
    });
  }
  doubts.push(...cursor.doubts);
  return keys;
}

function readKey(cursor: Cursor, scope: Scope, isList: boolean): Key {
  if (cursor.peek()?.kind === "text") return textKey(cursor.next().text, scope);
  const value = readList(cursor, isList);
  const bare = ungrouped(value);
  if (bare.type === "reference" && scope.isText(bare.name)) return { type: "text", pieces: [{ reference: bare.name }] };
  const key: MathKey = { type: "math", value, traits: scope.admit(value) };
  if (
    !key.traits.symbolic &&
    partsOf(value).some((part) => part.type === "call" && part.name === "log" && !part.args[1])
  ) {
    cursor.doubts.push({ message: "Doenet reads log as the natural logarithm.", hint: "Write ln(x) or log10(x)." });
  }
  return cursor.take("±") ? { ...key, tolerance: readTolerance(cursor, scope, key) } : key;
}

/** For a response to a text blank, as in `{for="Lyon"}`, which needs no quotes of its own. */
export function readTextResponses(source: string, scope: Scope): Key[] {
  return /^\s*["“„«]/.test(source) ? readKeys(source, scope) : [textKey(source.trim(), scope)];
}

function textKey(text: string, scope: Scope): TextKey {
  if (text === "") refuse("The text between the quotes is empty.", 'Write the answer, as in "Paris".');
  const pieces = text.split(/(\{\{\s*[A-Za-z][\w.]*\s*\}\})/).map((piece, index) => {
    const reference = piece.slice(2, -2).trim();
    return index % 2 === 1 && scope.kindOf(reference.split(".")[0] ?? "") ? { reference } : piece;
  });
  return { type: "text", pieces: pieces.filter((piece) => piece !== "") };
}

function readTolerance(cursor: Cursor, scope: Scope, { value, traits }: MathKey): MathKey["tolerance"] {
  const typed = readSum(cursor);
  const relative = typed.type === "postfix" && typed.operator === "%";
  const amount = relative ? typed.operand : typed;
  const twoValues = "For two values, write both: 1 + sqrt(2), 1 - sqrt(2) with {unordered}, or join them by or.";
  const isPlain = partsOf(amount).every(
    (part) => part.type !== "call" && part.type !== "symbol" && part.type !== "postfix",
  );
  if (!isPlain || scope.admit(amount).symbolic)
    refuse("What follows ± is a tolerance, so it must be a plain number.", twoValues);
  if (!((constantValue(amount) ?? 0) >= 0)) refuse("A tolerance can't be negative.", "Remove its minus sign.");

  const items = value.type === "brackets" && !isGroup(value) ? value.items : [value];
  if (items.some((item) => scope.admit(item).symbolic)) {
    refuse("Only numbers can have a tolerance.", `Leave units outside the blank. ${twoValues}`);
  }
  if (traits.symbolic && relative)
    refuse("A percentage can't apply to several numbers.", "Give a fixed tolerance, as in +- 0.1.");
  if (items.some((item) => item.type === "postfix" && item.operator !== "!")) {
    refuse("The tolerance could be in the key's unit or not.", "Leave the % or ° outside the blank: [[= 30 +- 1]]°.");
  }
  return { amount, relative };
}

function isInequality(expression: Expression): boolean {
  return isStatement(expression) && expression.type === "infix" && expression.operator !== "=";
}
