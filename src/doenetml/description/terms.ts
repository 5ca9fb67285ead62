/** Cuts what an author typed into the terms that `work/wording.ts` compares. Later releases must cut it the same way. */
import type { Token } from "markdown-it";
import { spelledOut } from "../../markdown/questions/expressions/tokenize.ts";
import type { Scope, Variable } from "../../markdown/questions/scope.ts";
import { fillSlots } from "../../markdown/slots.ts";
import { metaOf } from "../../markdown/tokens.ts";
import { fingerprint } from "../../work/fingerprint.ts";
import { exactTerm, termsOfProse } from "../../work/wording.ts";

const TEX_TEXT = /\\(?:text\w*|mbox)\s*\{([^{}]*)\}/g;
/** What changes how a formula looks and not what it says: sizes, spaces, braces, and the sentence's own full stop. */
const TEX_STYLE =
  /\\(?:left|right|[bB]igg?[lr]?|displaystyle|q?quad|operatorname|mathrm)\b|\\[dt](?=frac)|\\[,;:! ]|[\\{}~]|[.,;]\s*$/g;
const NAME = /[\p{L}][\p{L}\p{N}_]*/gu;
const SPACES = /\s+/g;

/** A formula is one exact term, and the words inside it are words. */
export function termsOfTex(tex: string): string[] {
  const words = [...tex.matchAll(TEX_TEXT)].flatMap(([, text = ""]) => termsOfProse(text));
  const formula = tex.replace(TEX_TEXT, "").replace(TEX_STYLE, "").trim();
  return formula ? [exactTerm(formula), ...words] : words;
}

export function termsOfFormula(token: Token): string[] {
  return termsOfTex(fillSlots(token, (filler) => (filler.type === "insertion" ? insertionText(filler) : "")));
}

/** With the formulas of the variables behind it, since those decide what it shows. */
export function insertionText(token: Token): string {
  const scope = metaOf(token).insertion?.scope;
  const formulas = scope ? formulasBehind(token.info, scope) : "";
  return `[${token.info}${formulas && `:${fingerprint(formulas)}`}]`;
}

/** The `let` lines that some typed maths rests on, less those that draw, whose values are saved. */
export function formulasBehind(typed: string, scope: Scope): string {
  const derived = variablesBehind(typed, scope).filter((variable) => !isDrawn(variable));
  return withoutSpaces(derived.map(({ line }) => line.text).join(";"));
}

/** The variables that some typed maths names, and those that they name in turn, sorted. */
export function variablesBehind(typed: string, scope: Scope): Variable[] {
  const found = new Set<Variable>();
  const texts = [typed];
  for (const text of texts) {
    for (const name of namesTyped(text)) {
      const variable = scope.variable(name);
      if (!variable || found.has(variable)) continue;
      found.add(variable);
      if (!isDrawn(variable)) texts.push(variable.line.text);
    }
  }
  return [...found].sort((a, b) => (a.name < b.name ? -1 : 1));
}

export function isDrawn({ definition }: Variable): boolean {
  return definition.type === "range" || definition.type === "list" || definition.type === "texts";
}

export function namesTyped(text: string): string[] {
  return spelledOut(text).match(NAME) ?? [];
}

export function withoutSpaces(text: string): string {
  return text.replace(SPACES, "");
}
