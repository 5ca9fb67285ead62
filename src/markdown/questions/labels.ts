/** Names an input for those who can't see it, by the words around it. */
import type { Token } from "markdown-it";
import { fillSlots } from "../slots.ts";
import { closingIndex, metaOf } from "../tokens.ts";
import { isAnswerToken } from "./answers.ts";

const LONGEST = 160;
const SENTENCE_END = /(?<=[.?!])\s+(?=\S)|(?<=[。？！])(?=\S)/;
const HAS_WORDS = /[\p{L}\p{N}]/u;

/** Is told of each block token in turn, and so knows what was said last, and the headers of a table's cell. */
export class Labeller {
  #lastSentence = "";
  #headers: string[] = [];
  #row: string[] | undefined;
  #inHeader = false;

  /** The label for a list of choices. */
  get question(): string {
    return this.#lastSentence;
  }

  /** The label of each blank in an `inline` token. Any other token gives none. */
  read(token: Token): Map<Token, string> {
    if (token.type === "thead_open") this.#headers = [];
    if (token.type.startsWith("thead_")) this.#inHeader = token.nesting > 0;
    if (token.type.startsWith("tr_")) this.#row = token.nesting > 0 ? [] : undefined;
    const labels = new Map<Token, string>();
    if (token.type !== "inline") return labels;

    const { blanks, stretches } = splitAtBlanks(token.children ?? []);
    const cell = this.#row ? [this.#row[0], this.#headers[this.#row.length]].filter(Boolean).join(", ") : "";
    for (const [index, blank] of blanks.entries()) {
      const before = sentences(stretches[index] ?? "").findLast((each) => HAS_WORDS.test(each)) ?? "";
      const after = stretches[index + 1] ?? "";
      const endsSentence = index === blanks.length - 1 || /[.?!。]/.test(after);
      const rest = endsSentence && !/[.?!。？！]$/.test(before) ? (sentences(after)[0] ?? "") : "";
      const own = HAS_WORDS.test(rest) ? `${before} … ${rest}`.trim() : before;
      labels.set(blank, shortened([cell, own].filter(Boolean).join(": ") || this.#lastSentence));
    }
    const words = tidied(stretches.join(" "));
    if (this.#row) (this.#inHeader ? this.#headers : this.#row).push(words);
    else if (HAS_WORDS.test(words)) this.#lastSentence = shortened(sentences(words).at(-1) ?? "");
    return labels;
  }
}

function splitAtBlanks(tokens: Token[]): { blanks: Token[]; stretches: string[] } {
  const blanks: Token[] = [];
  const stretches = [""];
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index] as Token;
    if (isAnswerToken(token)) {
      blanks.push(token);
      stretches.push("");
    } else stretches[blanks.length] += spoken(token);
    if (isAnswerToken(token) || token.type === "doenet_open") index = closingIndex(tokens, index);
  }
  return { blanks, stretches };
}

function spoken(token: Token): string {
  if (token.type.startsWith("math_")) return spokenTex(fillSlots(token, (filler) => metaOf(filler).staticTex ?? ""));
  if (token.type === "insertion") return token.info.replace(/^=/, "");
  if (token.type.endsWith("break")) return " ";
  return ["text", "text_special", "code_inline"].includes(token.type) ? token.content : "";
}

/** Enough of a formula to tell one input from another. The formula itself is in the page, as MathML. */
function spokenTex(tex: string): string {
  return tex
    .slice(0, 4 * LONGEST)
    .replace(/\\[dt]?frac\s*\{([^{}]*)\}\s*\{([^{}]*)\}/g, "$1/$2")
    .replace(/\{\{\s*=|\\(?:left|right|displaystyle|operatorname|text\w*|math\w+)\b|\\[,;:! ]/g, " ")
    .replace(/\\/g, " ")
    .replace(/[{}]/g, "");
}

function tidied(text: string): string {
  return text.replace(/\s+/g, " ").trim();
}

function sentences(text: string): string[] {
  return tidied(text).split(SENTENCE_END);
}

function shortened(label: string): string {
  const bare = label.replace(/^[,;:.\s]+/, "").replace(/[:,]$/, "");
  return bare.length > LONGEST ? `…${[...bare].slice(-LONGEST).join("")}` : bare;
}
