/** Reads what starts with a word: a variable, a symbol, a product of letters, or a function with its arguments. */
import { refuse } from "../fault.ts";
import type { Cursor } from "./cursor.ts";
import { constantValue, type Expression, infix, isGroup, partsOf, ungrouped } from "./tree.ts";
import { FUNCTIONS, functionNamed, GROUP_CLOSE, GROUP_OPEN, SYMBOLS, TRIGONOMETRIC } from "./vocabulary.ts";
import { lettersOf } from "./words.ts";

type Reader = (cursor: Cursor) => Expression;

/** The rest of the parser, which calls this part in turn. */
export interface Grammar {
  readAtom: Reader;
  readBraced: Reader;
  readBrackets: Reader;
  readExponent: Reader;
  readSigned: Reader;
  startsFactor(cursor: Cursor): boolean;
}

const TAKES_ONE_ATOM = new Set(["sqrt", "cbrt"]);

/** A variable may be named `max`: then only `max(` is the function. */
export function startsCall(cursor: Cursor): boolean {
  const [word, after] = [cursor.peek(), cursor.peek(1)];
  if (word?.kind !== "word" || !functionNamed(word.text)) return false;
  const kind = cursor.names.kindOf(word.text);
  return kind === undefined || kind === "other" || (kind === "value" && after?.text === "(" && !after.spaced);
}

export function readName(cursor: Cursor, grammar: Grammar): Expression {
  if (startsCall(cursor)) return readBuiltIn(cursor, grammar);
  const word = withSubscriptIfDeclared(cursor);
  const [root = word] = word.split(/[.[]/);
  const kind = cursor.names.kindOf(root);
  if (kind === "function" && root === word) return readDeclaredCall(cursor, grammar, word);
  if (kind === "value" || root !== word) {
    if (cursor.sees("_"))
      refuse(`The variable ${word} can't take a subscript.`, "Rename it, or declare the whole name.");
    return { type: "reference", name: word };
  }
  if (word.includes("/")) return { type: "symbol", name: word };

  // The letters of `xy^2` go back to be read one by one, so that the power belongs to the last.
  const known = SYMBOLS.get(word);
  const [name = word, ...rest] = known ? [known] : lettersOf(word, cursor.names);
  if (rest.length > 0) cursor.putBack(rest);
  const symbol: Expression = { type: "symbol", name };
  if (cursor.take("_")) return infix("_", symbol, readSubscript(cursor, grammar));
  return word.length === 1 ? (readUnknownCall(cursor, grammar, name) ?? symbol) : symbol;
}

/** `v_{0}` is the variable `v_0`. */
function withSubscriptIfDeclared(cursor: Cursor): string {
  const word = cursor.next().text;
  if (!cursor.sees("_")) return word;
  const braced = ["{", GROUP_OPEN].includes(cursor.peek(1)?.text ?? "");
  const name = `${word}_${cursor.peek(braced ? 2 : 1)?.text}`;
  if (!cursor.names.kindOf(name) || (braced && !["}", GROUP_CLOSE].includes(cursor.peek(3)?.text ?? ""))) return word;
  for (let count = braced ? 4 : 2; count > 0; count--) cursor.next();
  return name;
}

function readSubscript(cursor: Cursor, grammar: Grammar): Expression {
  const isLabel = (ahead: number): boolean => {
    const token = cursor.peek(ahead);
    if (token?.kind !== "word" || cursor.names.kindOf(token.text) || SYMBOLS.has(token.text)) return false;
    return /^[A-Za-z]{2,}$/.test(token.text);
  };
  if (isLabel(0)) refuse(`The subscript ${cursor.peek()?.text} could end at any letter.`, "Use braces, as in v_{max}.");
  if (cursor.sees("{", "(", GROUP_OPEN) && isLabel(1) && ["}", ")", GROUP_CLOSE].includes(cursor.peek(2)?.text ?? "")) {
    const letters = [...([cursor.next(), cursor.next(), cursor.next()][1]?.text ?? "")];
    return letters
      .map((name): Expression => ({ type: "symbol", name }))
      .reduce((left, right) => infix(" ", left, right));
  }
  if (cursor.peek()?.kind !== "word") return cursor.sees("{") ? grammar.readBraced(cursor) : grammar.readAtom(cursor);
  const { text } = cursor.next();
  return cursor.names.kindOf(text) === "value" ? { type: "reference", name: text } : { type: "symbol", name: text };
}

function countPrimes(cursor: Cursor): number {
  let primes = 0;
  while (cursor.peek(primes)?.text === "'") primes++;
  return primes;
}

function readDeclaredCall(cursor: Cursor, grammar: Grammar, name: string): Expression {
  let primes = 0;
  while (cursor.take("'")) primes++;
  if (!cursor.sees("(")) refuse(`${name} is a function, and lacks its argument.`, `Write ${name}(x) or ${name}(2).`);
  return { type: "call", name, origin: "declared", primes, args: readArguments(cursor, grammar) };
}

/** Doenet takes `f(` and `g(` for functions, and any other letter for a factor. */
function readUnknownCall(cursor: Cursor, grammar: Grammar, name: string): Expression | undefined {
  const primes = countPrimes(cursor);
  const [open, inside, close] = [0, 1, 2].map((ahead) => cursor.peek(primes + ahead));
  if (open?.text !== "(" || open.spaced || ["e", "i"].includes(name)) return undefined;
  const undeclared = (): never =>
    refuse(
      `${name} is not a declared function.`,
      `Add a line such as ${name}(x) = x^2 to a let fence, or write ${name}*(…) for a product.`,
      "unknown-variable",
    );
  if (!["f", "g"].includes(name)) return inside?.kind === "number" && close?.text === ")" ? undeclared() : undefined;
  for (let count = primes; count > 0; count--) cursor.next();
  const args = readArguments(cursor, grammar);
  const general = args.flatMap(partsOf).some((part) => part.type === "symbol");
  if (!general && [...cursor.names.all()].length > 0) undeclared();
  return { type: "call", name, origin: "unknown", primes, args };
}

function readArguments(cursor: Cursor, grammar: Grammar): Expression[] {
  const brackets = grammar.readBrackets(cursor);
  if (brackets.type !== "brackets" || brackets.close !== ")") refuse('A "(" is closed by "]".', "Close it with ).");
  return brackets.items;
}

function readBuiltIn(cursor: Cursor, grammar: Grammar): Expression {
  const typed = cursor.next().text;
  const name = typed.toLowerCase() === "log2" ? "log" : (functionNamed(typed) ?? typed);
  let base: Expression | undefined =
    name === "log" && typed.endsWith("2") ? { type: "number", digits: "2" } : undefined;
  if (name === "log" && !base && cursor.take("_")) base = readSubscript(cursor, grammar);
  const power = cursor.take("^") ? readPowerOfFunction(cursor, grammar) : undefined;
  const args = cursor.sees("(") ? readArguments(cursor, grammar) : [readBareArgument(cursor, grammar, name)];

  const [least, most] = FUNCTIONS.get(name) ?? [1, 1];
  if (args.length < least || args.length > most) {
    const expected = least === most ? least : most === Infinity ? `${least} or more` : `${least} or ${most}`;
    const hint =
      name === "log" ? "Write a base as in log_2(x)." : "Separate them by commas, and write decimals with a point.";
    refuse(`${name} takes ${expected} argument${most === 1 ? "" : "s"}, not ${args.length}.`, hint);
  }
  const inverse = power !== undefined && constantValue(power) === -1;
  if (inverse && !TRIGONOMETRIC.includes(name))
    refuse(`${name}^-1 could be an inverse or a reciprocal.`, `Write 1/${name}(x).`);
  const all = base ? [...args, base] : args;
  const call: Expression = {
    type: "call",
    name: inverse ? `arc${name}` : name,
    origin: "built-in",
    primes: 0,
    args: all,
  };
  return power && !inverse ? infix("^", call, power) : call;
}

function readPowerOfFunction(cursor: Cursor, grammar: Grammar): Expression {
  return cursor.peek()?.kind === "number" ? grammar.readAtom(cursor) : grammar.readExponent(cursor);
}

/** `sin x` and `sin 2x` are clear. Where the argument of `sin 2x y` ends is not. */
function readBareArgument(cursor: Cursor, grammar: Grammar, name: string): Expression {
  const unclear = (): never => refuse(`It is unclear what ${name} applies to.`, `Use parentheses, as in ${name}(2x).`);
  if (!grammar.startsFactor(cursor) && !cursor.sees("-", "|")) unclear();
  if (cursor.sees("{")) return ungrouped(grammar.readBraced(cursor));
  const first = TAKES_ONE_ATOM.has(name) ? grammar.readAtom(cursor) : grammar.readSigned(cursor);
  const goesOn = (): boolean => grammar.startsFactor(cursor) && !startsCall(cursor);
  const coefficient = first.type === "number" && !TAKES_ONE_ATOM.has(name) && cursor.peek()?.kind === "word";
  const argument =
    coefficient && goesOn() && !cursor.peek()?.spaced ? infix(" ", first, grammar.readSigned(cursor)) : first;
  if (goesOn() && !(TAKES_ONE_ATOM.has(name) && cursor.peek()?.spaced)) unclear();
  if (cursor.sees("/") && !TAKES_ONE_ATOM.has(name) && !isGroup(argument) && argument.type !== "call") {
    cursor.doubts.push({
      message: `${name} applies only to what stands before the slash.`,
      hint: `Write ${name}(x/2) or ${name}(x)/2.`,
    });
  }
  return ungrouped(argument);
}
