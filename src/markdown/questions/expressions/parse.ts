/** Reads maths by recursive descent. What a reader could take in two ways is refused, or noted as a doubt. */
import { refuse } from "../fault.ts";
import { type Cursor, refuseComma } from "./cursor.ts";
import { refuseMixedNumber } from "./from-latex.ts";
import { type Grammar, readName, startsCall } from "./parse-names.ts";
import { type Expression, infix, type Relation, ungrouped } from "./tree.ts";
import { GROUP_CLOSE, GROUP_OPEN } from "./vocabulary.ts";

const CLOSERS: Readonly<Record<string, string[]>> = {
  "(": [")", "]"],
  "[": ["]", ")"],
  "{": ["}"],
  "⟨": ["⟩"],
  "<": [">"],
  [GROUP_OPEN]: [GROUP_CLOSE],
};
const RELATIONS: Relation[] = ["=", "!=", "<", "<=", ">", ">=", "elementof"];
const GRAMMAR: Grammar = { readAtom, readBraced, readBrackets, readExponent, readSigned, startsFactor };

/** One value, or a bare list of them. Unless `isList` is known, `3,14` could be a decimal, and is refused. */
export function readList(cursor: Cursor, isList = false): Expression {
  const items = readItems(cursor, readStatement, isList);
  return items.length === 1 ? (items[0] as Expression) : { type: "brackets", open: "", close: "", items };
}

/** Items between commas, outside any brackets. */
export function readItems<Item>(cursor: Cursor, readItem: (cursor: Cursor) => Item, isList: boolean): Item[] {
  const items = [readItem(cursor)];
  const tight: [string, string][] = [];
  let someSpaced = false;
  while (cursor.sees(",")) {
    const [before, after] = [cursor.peek(-1), cursor.peek(1)];
    if (before?.kind === "number" && after?.kind === "number" && !after.spaced && !before.text.includes(".")) {
      tight.push([(cursor.peek(-2)?.text === "-" ? "-" : "") + before.text, after.text]);
    }
    someSpaced ||= after?.spaced === true;
    cursor.next();
    items.push(readItem(cursor));
  }
  const thousands = tight.every(([, after]) => /^\d{3}(\.|$)/.test(after));
  const plainList = (isList || (items.length > 2 && !thousands)) && !tight.some(([, after]) => /^0\d/.test(after));
  if (tight[0] && (!plainList || someSpaced)) refuseComma(...tight[0]);
  return items;
}

/** Outside brackets, `or` separates keys, so only `∨` joins statements there. */
export function readStatement(cursor: Cursor, joiners: string[] = ["and", "∨"]): Expression {
  let left = readRelation(cursor);
  for (let joiner = cursor.take(...joiners); joiner; joiner = cursor.take(...joiners)) {
    const right = readRelation(cursor);
    if (!isStatement(left) || !isStatement(right)) {
      refuse(`"${joiner}" joins only equations and inequalities.`, "For several values write a list, such as 2, 3.");
    }
    left = infix(joiner === "and" ? "and" : "or", left, right);
  }
  return left;
}

export function isStatement(expression: Expression): boolean {
  const inner = ungrouped(expression);
  return inner.type === "infix" && [...RELATIONS, "and", "or"].includes(inner.operator);
}

function readRelation(cursor: Cursor): Expression {
  let left = readSum(cursor);
  for (let sign = cursor.take(...RELATIONS); sign; sign = cursor.take(...RELATIONS)) {
    left = infix(sign, left, readSum(cursor));
  }
  return left;
}

export function readSum(cursor: Cursor): Expression {
  let left = readProduct(cursor);
  for (;;) {
    const sign = isUnionLetter(cursor) && cursor.next() ? "union" : cursor.take("+", "-", "union", "intersect");
    if (!sign) return left;
    left = infix(sign, left, readProduct(cursor));
  }
}

/** The letter in `(0, 1) U (2, 3)`. */
function isUnionLetter(cursor: Cursor): boolean {
  const [before, letter, after] = [-1, 0, 1].map((ahead) => cursor.peek(ahead)?.text ?? " ") as [
    string,
    string,
    string,
  ];
  return /^[Uu]$/.test(letter) && cursor.afterList && ")]}".includes(before) && "([{".includes(after);
}

function readProduct(cursor: Cursor): Expression {
  let left = readSigned(cursor);
  for (;;) {
    const sign = cursor.take("*", "/");
    if (sign) left = infix(sign, left, readSigned(cursor));
    else if (!startsFactor(cursor)) return left;
    else {
      questionProduct(cursor, left);
      left = infix(" ", left, readPower(cursor));
    }
  }
}

function startsFactor(cursor: Cursor): boolean {
  const kind = cursor.peek()?.kind;
  if (kind === "number" || kind === "word") return !isUnionLetter(cursor);
  return cursor.sees("(", "[", "{", "⟨", GROUP_OPEN) || (cursor.sees("|") && !cursor.insideBars);
}

/** Looks at a product that is about to be read with no sign. */
function questionProduct(cursor: Cursor, left: Expression): void {
  const [before, next, after] = [cursor.peek(-1), cursor.peek(), cursor.peek(1)];
  if (before?.kind === "number" && next?.kind === "number" && cursor.peek(-2)?.text !== "^") {
    if (after?.text === "/") refuseMixedNumber();
    refuse(`Two numbers stand side by side: ${before.text} ${next.text}.`, "Join them, or put * or a comma between.");
  }
  if (before?.kind === "number" && /^[xX]10\^/.test(`${next?.text}${after?.text}${cursor.peek(2)?.text}`)) {
    refuse("The letter x would be read as an unknown.", "Multiply with *, or write 6.02e23.");
  }
  if (next?.spaced || left.type !== "infix" || before?.text === GROUP_CLOSE) return;
  if (left.operator === "/") {
    const hint = "Use parentheses: 1/(2x) or (1/2)x.";
    cursor.doubts.push({ message: "A product follows a slash, and is read as (1/2)x would be, not as 1/(2x).", hint });
  }
  const power = left.operator === "^" ? left : left.right;
  const base = power.type === "infix" && power.operator === "^" ? power.left : undefined;
  if (base?.type === "symbol" && base.name === "e" && before?.kind === "number" && !startsCall(cursor)) {
    const hint = "Use parentheses, as in e^(2x), or a space, as in e^2 x.";
    cursor.doubts.push({ message: `Only ${before.text} is read as the exponent of e.`, hint });
  }
}

function readSigned(cursor: Cursor): Expression {
  const sign = cursor.take("-", "+");
  if (!sign) return readPower(cursor);
  const operand = cursor.nested(() => readSigned(cursor));
  return sign === "-" ? { type: "negative", operand } : operand;
}

function readPower(cursor: Cursor): Expression {
  let base = readAtom(cursor);
  for (let sign = cursor.take("!", "%", "°", "'"); sign; sign = cursor.take("!", "%", "°", "'")) {
    if (sign === "!" && base.type === "postfix") refuse("Doenet has no double factorial.", "Write it as a product.");
    base = { type: "postfix", operator: sign, operand: base };
  }
  if (!cursor.take("^")) return base;
  if (cursor.peek()?.text === "1" && cursor.peek(1)?.text === "/") {
    cursor.doubts.push({ message: "Only 1 is read as the exponent.", hint: "Use parentheses, as in x^(1/2)." });
  }
  return infix("^", base, readExponent(cursor));
}

function readExponent(cursor: Cursor): Expression {
  return cursor.nested(() => (cursor.sees("{") ? readBraced(cursor) : readSigned(cursor)));
}

/** Braces after `^` or `_` group, as in LaTeX. */
function readBraced(cursor: Cursor): Expression {
  const braced = readBrackets(cursor);
  return braced.type === "brackets" ? { ...braced, open: "(", close: ")" } : braced;
}

function readAtom(cursor: Cursor): Expression {
  const token = cursor.peek();
  if (token?.kind === "word") return cursor.nested(() => readName(cursor, GRAMMAR));
  if (token?.kind === "number") return readNumber(cursor);
  if (cursor.sees(...Object.keys(CLOSERS))) return readBrackets(cursor);
  if (!cursor.take("|")) cursor.refuseHere();
  const inside = withBars(cursor, true, () => readSum(cursor));
  if (!cursor.take("|")) refuse("A bar is never closed.", "Write an absolute value as |x| or abs(x).");
  return { type: "call", name: "abs", origin: "built-in", primes: 0, args: [inside] };
}

function readNumber(cursor: Cursor): Expression {
  const { text } = cursor.next();
  if (/^[2-9]e[+-][12]$/.test(text)) {
    const hint = `For Euler's number write ${text.replace(/[+-]/, " $& ")}, and otherwise ${Number(text)}.`;
    cursor.doubts.push({ message: `${text} is read as a power of ten.`, hint });
  }
  const [mantissa = "", exponent] = text.split(/e/i);
  const digits = mantissa.replace(/^\./, "0.").replace(/\.$/, "");
  if (!Number.isFinite(Number(text)) || (Number(text) === 0 && Number(digits) !== 0)) {
    refuse(
      `${text} is beyond the numbers that Doenet can hold.`,
      "Use other units, so that it lies within 1e-300 to 1e300.",
    );
  }
  return exponent === undefined ? { type: "number", digits } : { type: "number", digits, exponent: Number(exponent) };
}

function readBrackets(cursor: Cursor): Expression {
  const open = cursor.next().text;
  if (open === "{" && cursor.take("}")) return { type: "symbol", name: "emptyset" };
  const readItem = (): Expression => (open === "<" ? readSum(cursor) : readStatement(cursor, ["and", "or", "∨"]));
  const items = withBars(cursor, false, () => {
    const read = [readItem()];
    while (cursor.take(",")) read.push(readItem());
    return read;
  });
  if (!cursor.peek()) refuse(`A "${open}" is never closed.`, "Close each bracket.");
  const close = cursor.take(...(CLOSERS[open] ?? [])) ?? cursor.refuseHere();
  cursor.afterList = items.length > 1 || open === "{";

  if (["(]", "[)"].includes(open + close) && items.length !== 2) {
    refuse(`A "${open}" is closed by "${close}".`, "Only an interval, such as [0, 1), may mix its brackets.");
  }
  if (open === "<" || open === "⟨") return { type: "brackets", open: "⟨", close: "⟩", items };
  if (open === GROUP_OPEN || (open === "[" && items.length === 1))
    return { type: "brackets", open: "(", close: ")", items };
  return { type: "brackets", open, close, items };
}

function withBars<Value>(cursor: Cursor, insideBars: boolean, read: () => Value): Value {
  const outer = cursor.insideBars;
  cursor.insideBars = insideBars;
  const value = cursor.nested(read);
  cursor.insideBars = outer;
  return value;
}
