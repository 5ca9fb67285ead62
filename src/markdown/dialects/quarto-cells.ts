import type { MarkdownIt, StateCore, Token } from "markdown-it";
import { readAttributes } from "../attributes.ts";
import { blockClosing, blockOpening } from "../blocks.ts";
import { contextOf, reportOnce } from "../context.ts";
import { findMath } from "../math/delimiters.ts";
import { setFormula } from "../math/formula.ts";
import { STARTS_WITH_DEFINITION } from "../math/macros.ts";
import { figureTokens } from "../syntax/figures.ts";
import { lineOf, makeToken, rewrite } from "../tokens.ts";
import { rawLatex } from "./unsupported.ts";

const LANGUAGES = new Set(
  `r rscript rcpp python julia ojs js javascript node css sass scss html bash sh zsh sql stan stata sas octave matlab sage maxima
  haskell ruby perl scala go c cpp fortran java dot tikz latex tex markdown yaml json text verbatim asis webr webr-r pyodide
  pyodide-python doenet doenetml let`.split(/\s+/),
);
const CELL = /^\s*\{+\s*([A-Za-z][\w-]*)(?:[\s,]+([\w.-]+)\s*(?=[,}]))?/;
const OPTION_LINES = /^(?:(?:#|\/\/|%%|--) ?\|.*\n)+\n*/;

/** A word in braces after backticks is a cell's language in Quarto, and a directive in MyST. */
export function isCellLanguage(name: string): boolean {
  return LANGUAGES.has(name);
}

/** Quarto's and R Markdown's cells, which are shown and never run, and Pandoc's raw blocks. */
export function quartoCells(md: MarkdownIt): void {
  md.core.ruler.before("block_pairs", "quarto_cells", (state) => {
    state.tokens = rewrite(state.tokens, (token) => {
      if (token.type !== "fence" || !token.info.includes("{")) return undefined;
      const [, format] = /^\s*\{=(\w*)\}/.exec(token.info) ?? [];
      return format === undefined ? cell(token) : rawBlock(state, token, format.toLowerCase());
    });
  });
}

function cell(fence: Token): Token[] | undefined {
  const [, language, chunkName] = CELL.exec(fence.info) ?? [];
  if (!language) return undefined;
  if (/^doenet/i.test(language)) {
    const start = fence.info.indexOf(language) + language.length;
    const rest = `{${fence.info.slice(start)}`;
    return [Object.assign(fence, { info: readAttributes(rest) ? `doenet ${rest}` : "doenet" })];
  }
  const [optionLines = ""] = OPTION_LINES.exec(fence.content) ?? [];
  const yaml = optionLines.replace(/^.*?\| ?/gm, "").replace(/\n +/g, " ");
  const option = (name: string) => new RegExp(`^${name}: *(?:[|>]-? )?["']?(.*?)["']? *$`, "m").exec(yaml)?.[1];
  const label = option("label") ?? chunkName;
  const caption = option("(?:fig|tbl|lst)[-.]cap") ?? /fig\.cap\s*=\s*"([^"]*)"/.exec(fence.info)?.[1];
  Object.assign(fence, { info: language, content: fence.content.slice(optionLines.length) });

  // The code stands where its output would, so that references to a figure still lead somewhere.
  const line = lineOf(fence);
  if (label?.startsWith("fig-")) {
    const words = makeToken("inline", { content: caption ?? "", children: [], map: [line, line + 1] });
    return figureTokens(fence, words, label).with(1, fence);
  }
  const id = /^(?:tbl|lst)-/.test(label ?? "") ? label : undefined;
  return id || caption
    ? [...blockOpening({ kind: "div", id, title: caption }, line), fence, blockClosing(line)]
    : undefined;
}

function rawBlock(state: StateCore, fence: Token, format: string): Token[] {
  if (format.startsWith("html")) return [Object.assign(fence, { type: "html_block", tag: "", info: "" })];
  const isTex = format === "tex" || format === "latex";
  const src = isTex ? fence.content.replace(/\\begin\{comment\}[\s\S]*?(?:\\end\{comment\}|$)/g, "").trim() : "";
  if (isTex && /^(?:\\(?:newpage|clearpage|pagebreak|noindent|(?:big|med|small)skip)\s*)*$/.test(src)) return [];
  const found = findMath({ src }, 0, src.length);
  const tex = found?.end === src.length ? found.tex : STARTS_WITH_DEFINITION.test(src) ? src : undefined;
  if (tex) return [setFormula(Object.assign(fence, { type: "math_display" }), tex, contextOf(state).path)];

  const problem = rawLatex("this raw block");
  const message = isTex ? problem.message : `This raw block is for the format "${format}", so it is shown as typed.`;
  reportOnce(state, `raw ${format}`, lineOf(fence), { ...problem, message });
  return [Object.assign(fence, { info: isTex ? "latex" : format })];
}
