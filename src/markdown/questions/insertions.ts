/** Gives `{{a}}` and `{{= a + b}}` their meaning, in text and in maths. */
import type { Token } from "markdown-it";
import { didYouMean } from "../../diagnostics/nearest.ts";
import { addSlot } from "../slots.ts";
import { makeToken, setMeta } from "../tokens.ts";
import { Cursor } from "./expressions/cursor.ts";
import { readList } from "./expressions/parse.ts";
import { nameToLatex, toLatex } from "./expressions/to-latex.ts";
import { spelledOut, tokenize } from "./expressions/tokenize.ts";
import { type Expression, ungrouped } from "./expressions/tree.ts";
import type { Fault } from "./fault.ts";
import type { Insertion } from "./model.ts";
import { insertionAt } from "./scan.ts";
import type { Scope } from "./scope.ts";

/** Fills in an `insertion` token, and tells whether it names anything. It may refuse. */
export function resolveInsertion(token: Token, scope: Scope, inMath: boolean, doubts: Fault[]): boolean {
  const read = token.info.startsWith("=")
    ? computed(token.info.slice(1), scope, doubts)
    : named(spelledOut(token.info), scope);
  if (!read) return false;
  const staticTex = read.value.type === "reference" ? nameToLatex(read.value.name) : toLatex(read.value);
  setMeta(token, { insertion: { ...read, scope, inMath }, staticTex });
  return true;
}

/** Puts a slot, in braces so that it stays one group, in the place of each insertion in a formula. */
export function insertIntoFormula(formula: Token, scope: Scope, doubts: Fault[]): void {
  const tex = formula.content;
  let [result, done] = ["", 0];
  for (const { 0: opener, index } of tex.matchAll(/\\.|\{(?=\{)/gs)) {
    const found = opener === "{" && index >= done ? insertionAt(tex, index) : undefined;
    const filler = found && makeToken("insertion", { info: found.inside }, formula);
    if (!filler || !resolveInsertion(filler, scope, true, doubts)) continue;
    result += `${tex.slice(done, index)}{${addSlot(formula, filler)}}`;
    done = found.end;
  }
  formula.content = result + tex.slice(done);
}

/** Text that looks as if a variable were meant, but will be shown as it is. */
export function unfilledIn(text: string, scope: Scope): Fault[] {
  const code = "unfilled-variable";
  for (const [, name = ""] of text.matchAll(/\$\(?([A-Za-z]\w*)/g)) {
    if (scope.kindOf(name))
      return [{ code, message: `In Markdown, $${name} is plain text.`, hint: `Write {{${name}}} for its value.` }];
  }
  const [braces, inside = ""] = /\{\{([^{}]{1,200})\}\}/.exec(text) ?? [];
  if (!braces || scope.all().length === 0) return [];
  const isName = /^[\s\w.]+$/.test(inside) && !/\w\s+\w/.test(inside);
  const hint = isName
    ? didYouMean(inside.trim(), scope.all(), "Declare it in a let fence.")
    : `To compute it, write {{= ${inside.trim()}}}.`;
  return [{ code, message: `${braces} names no variable, so it is shown as typed.`, hint }];
}

type Read = Pick<Insertion, "value" | "traits">;

function named(path: string, scope: Scope): Read | undefined {
  const [root = path] = path.split(/[.[]/);
  if (!scope.kindOf(root)) return undefined;
  const definition = scope.variable(path)?.definition;
  if (definition?.type !== "function") return { value: { type: "reference", name: path } };
  const args = definition.parameters.map((name): Expression => ({ type: "symbol", name }));
  const value: Expression = { type: "call", name: path, origin: "declared", primes: 0, args };
  return { value, traits: scope.admit(value) };
}

function computed(source: string, scope: Scope, doubts: Fault[]): Read {
  const cursor = new Cursor(tokenize(source, scope), scope);
  const value = readList(cursor);
  cursor.expectEnd();
  doubts.push(...cursor.doubts);
  const bare = ungrouped(value);
  return bare.type === "reference" && scope.isText(bare.name) ? { value: bare } : { value, traits: scope.admit(value) };
}
