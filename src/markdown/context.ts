import type { Env } from "markdown-it";
import type { Code } from "../diagnostics/codes.ts";
import { type Diagnostic, diagnose } from "../diagnostics/diagnostic.ts";

export interface ParseOptions {
  /** The name that diagnostics give the source. */
  file: string;
  /** Its path in the course folder, which its relative links start from. */
  path: string;
  mode: "page" | "doenet";
  doubleDollar: "display" | "inline";
  ruby: boolean;
  starComments: boolean;
  /** The words that the course uses in place of the built-in ones. */
  labels: Record<string, string>;
  /** The front matter says, as Quarto spells it, that cells don't show their code. */
  hideCode: boolean;
  /** Whether the site publishes the lesson's solutions today. */
  showSolutions: boolean;
  /** Keep the solutions that are withheld, to check them or to print an answer key. */
  withSolutions: boolean;
  preview: boolean;
  /** Cut only what a key never depends on. The result gives activities their keys, and must never be rendered. */
  forKeys: boolean;
}

/** What the rules share while one source is parsed. */
export interface ParseContext extends ParseOptions {
  diagnostics: Diagnostic[];
  /** The blocks that are open at the line being read, outermost first, each with `inTask` as it was before it. */
  openBlocks: { fence: string; task: boolean }[];
  /** Whether what is being read may run in the viewer: it is in a task, a Doenet element, or a `doenet` lesson. */
  inTask: boolean;
  /** The line of the file, from 0, at which the text being read starts. */
  firstLine: number;
  depth: number;
  warnedOnce: Set<string>;
  /** The lines of the closing fences that close nothing. */
  strayFences: number[];
  /** In the preview, the lines at which a withheld solution starts that is no block. */
  withheldLines: number[];
  /** Some of the text was cut before it was parsed. */
  textWasCut: boolean;
  /** Something was cut that an activity's key is made from. */
  affectsKeys: boolean;
}

const DEFAULTS: ParseOptions = {
  file: "lesson.md",
  path: "lesson.md",
  mode: "page",
  doubleDollar: "display",
  ruby: false,
  starComments: false,
  labels: {},
  hideCode: false,
  showSolutions: true,
  withSolutions: false,
  forKeys: false,
  preview: false,
};

const CONTEXT = Symbol("parse context");

export function parseEnv(options: Partial<ParseOptions>, env: Env = {}): Env {
  const settled = { ...DEFAULTS, ...options };
  env[CONTEXT] = {
    ...settled,
    diagnostics: [],
    openBlocks: [],
    inTask: settled.mode === "doenet",
    firstLine: 0,
    depth: 0,
    warnedOnce: new Set(),
    strayFences: [],
    withheldLines: [],
    textWasCut: false,
    affectsKeys: false,
  } satisfies ParseContext;
  return env;
}

export function isParsing(env: Env): boolean {
  return CONTEXT in env;
}

/** Clears what a parse left in `env`, which the caller may use for another source. */
export function endParsing(env: Env): void {
  for (const key of [CONTEXT, "footnotes", "markdownItAnchor"]) delete env[key];
}

export function contextOf(state: { env: Env }): ParseContext {
  return (state.env[CONTEXT] ?? parseEnv({}, state.env)[CONTEXT]) as ParseContext;
}

export interface Problem {
  code: Code;
  message: string;
  hint?: string;
}

/** Records a problem at a line of the file, counted from 0 as a token's `map` is. */
export function report(state: { env: Env }, line: number, { code, message, hint }: Problem): Diagnostic {
  const context = contextOf(state);
  const diagnostic = diagnose(code, { file: context.file, line: line + 1 }, message, hint);
  context.diagnostics.push(diagnostic);
  return diagnostic;
}

/** Reports the first problem of each `kind` in a file. */
export function reportOnce(state: { env: Env }, kind: string, line: number, problem: Problem): void {
  const { warnedOnce } = contextOf(state);
  if (!warnedOnce.has(kind)) report(state, line, problem);
  warnedOnce.add(kind);
}
