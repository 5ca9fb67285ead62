import type { MarkdownIt, StateCore, Token } from "markdown-it";
import { splitTrailingAttributes } from "../attributes.ts";
import { contextOf, reportOnce } from "../context.ts";
import { lineOf, type Withheld } from "../tokens.ts";
import { readSolutionTitle, solutionNamed } from "./names.ts";
import { inDoubt, markWithheld, withheldByAttributes } from "./policy.ts";

const CELL = /^\s*\{+\s*[A-Za-z][\w-]*(?:[\s,]+([\w.-]+)\s*(?=[,}]))?/;
const OPTION_LINE = /^\s*(?:#|\/\/|%%|--) ?\|\s*([\w.-]+)\s*[:=]\s*(.*)/gm;
const OPTION_IN_BRACES = /([\w.-]+)\s*=\s*("[^"]*"|'[^']*'|[^\s,}]+)/g;
const NO = /^["']?(?:false|f|no|off)\b/i;
const REMOVING_TAG = /\bremove[-_](?:cell|input)\b/i;
/** Obsidian's Admonition plugin writes a callout as a fence, with its title on the first lines. */
const ADMONITION_TITLE = /^(?:[\w-]+:.*\n)*?title:(.*)/;

/** Marks the code that its own tool would not show, and code that is labelled as a solution. */
export function withheldCells(md: MarkdownIt): void {
  md.core.ruler.before("block_pairs", "withheld_cells", (state) => {
    for (const token of state.tokens) {
      if (token.type === "fence" && token.info) markWithheld(token, withheldCode(state, token), contextOf(state));
    }
  });
}

/** What a notebook's tags withhold a cell as. */
export function withheldByTags(tags: string): Withheld | undefined {
  if (REMOVING_TAG.test(tags)) return "hidden";
  return tags.split(/[^\p{L}\p{N}_-]+/u).some((tag) => solutionNamed(tag)) ? "solution" : undefined;
}

function withheldCode(state: StateCore, fence: Token): Withheld | undefined {
  const { info, content } = fence;
  const { hideCode, labels } = contextOf(state);
  const [cell, chunkName = ""] = CELL.exec(info) ?? [];
  if (/^[\s{.]*(?:doenet|let\b)/i.test(info)) return undefined;
  const typed = [...info.matchAll(OPTION_IN_BRACES), ...(cell ? content.matchAll(OPTION_LINE) : [])];
  const options = new Map(typed.map(([, name = "", value = ""]) => [name.toLowerCase(), value]));
  if (cell && NO.test(options.get("include") ?? "")) return "hidden";
  if (cell && (options.has("echo") ? NO.test(options.get("echo") ?? "") : hideCode)) {
    const message = 'A cell with "echo: false" hides its code, and cells are never run, so it shows nothing.';
    reportOnce(state, "echo", lineOf(fence), inDoubt(message, 'Put its result in the lesson, or set "echo: true".'));
    return "hidden";
  }
  const language = /^\s*(?:ad-)?([\w-]+)/.exec(info)?.[1] ?? "";
  const title =
    options.get("code-summary") ??
    options.get("title") ??
    (info.startsWith("ad-") ? ADMONITION_TITLE.exec(content)?.[1] : "");
  const isSolution =
    /^["']?t(?:rue)?\b/i.test(options.get("solution") ?? "") ||
    /-solution$/i.test(options.get("label") ?? chunkName) ||
    // `sol` is Solidity.
    (language !== "sol" && solutionNamed(language, labels)) ||
    readSolutionTitle(title ?? "", true, labels)?.sure;
  const { attributes } = splitTrailingAttributes(info.replace("{", " {"));
  return (
    (attributes && withheldByAttributes(attributes)) ??
    withheldByTags(options.get("tags") ?? "") ??
    (isSolution ? "solution" : undefined)
  );
}
