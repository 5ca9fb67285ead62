import type { Env, RendererRule, Token } from "markdown-it";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { BuiltActivities } from "../doenetml/activities.ts";
import type { Labels } from "../labels/labels.ts";
import type { Formulas } from "./typeset.ts";

/** What the rules share while one lesson is rendered. */
export interface HtmlContext {
  labels: Labels;
  activities: BuiltActivities;
  diagnostics: Diagnostic[];
  uses: { math: boolean; mermaid: boolean };
  formulas?: Formulas;
  /** Renders inline tokens. */
  inline(tokens: Token[]): string;
}

export type HtmlRule = (token: Token, context: HtmlContext) => string;

/** By token type. */
export type HtmlRules = Record<string, HtmlRule>;

const CONTEXT = Symbol("HTML context");

export function setHtmlContext(env: Env, context: HtmlContext): void {
  env[CONTEXT] = context;
}

export function htmlContextOf(env: Env | undefined): HtmlContext {
  const context = env?.[CONTEXT];
  if (!context) throw new Error("Pass markdown-it's renderer the same `env` object that the tokens were parsed with.");
  return context as HtmlContext;
}

export function asRendererRule(rule: HtmlRule): RendererRule {
  return (tokens, index, _options, env) => rule(tokens[index] as Token, htmlContextOf(env));
}
