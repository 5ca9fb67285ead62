/** Splits a key or a `let` line into tokens, in whatever characters a word processor or a phone left it. */
import { refuse } from "../fault.ts";
import { fromLatex } from "./from-latex.ts";
import { GREEK, GROUP_CLOSE, GROUP_OPEN, KEYWORDS, type Names, WORD_BREAK } from "./vocabulary.ts";

export interface MathToken {
  /** A keyword such as `or` is a sign. */
  kind: "number" | "word" | "sign" | "text";
  text: string;
  /** Whether a space stands before it. */
  spaced: boolean;
}

export const LONGEST_EXPRESSION = 1000;

/** Each opening quotation mark, with the marks that close it. */
export const QUOTES: Readonly<Record<string, string>> = {
  '"': '"”',
  "“": '”"',
  "”": '”"',
  "„": '“”"',
  "«": "»",
  "「": "」",
};

const SPELLINGS: Readonly<Record<string, string>> = {
  "**": "^",
  "+-": "±",
  "+/-": "±",
  "...": "..",
  "==": "=",
  "≤": "<=",
  "≥": ">=",
  "≠": "!=",
  "∪": "union",
  "∩": "intersect",
  "∈": "elementof",
};

const TOKEN = new RegExp(
  [
    /(?<number>(?:\d+(?:\.(?!\.)\d*)?|\.\d+)(?:[eE][+-]?\d+)?)/,
    /(?<derivative>d[a-z]\/d[a-z](?![A-Za-z0-9]))/,
    /(?<word>[A-Za-z][A-Za-z0-9]*)/,
    /(?<sign>\+\/?-|\*\*|\.{2,3}|[<>=]=|!=|[\s\S])/,
  ]
    .map((pattern) => pattern.source)
    .join("|"),
  "uy",
);
const LONG_NAME = /[A-Za-z]\w*/y;
const PROPERTIES = /(?:\[\d+\]|\.[A-Za-z]\w*)+/y;

export function tokenize(source: string, names: Names): MathToken[] {
  if (source.length > LONGEST_EXPRESSION) {
    refuse(`It is longer than ${LONGEST_EXPRESSION} characters.`, "Name its pieces in a let fence.");
  }
  return splitAtQuotes(source).flatMap((part) =>
    typeof part === "string" ? mathTokens(plainMath(part, names), names) : part,
  );
}

function splitAtQuotes(source: string): (string | MathToken)[] {
  const parts: (string | MathToken)[] = [];
  let start = 0;
  for (let at = 0; at < source.length; at++) {
    const mark = source.charAt(at);
    // A single quote is a prime, except where a value starts.
    const single = "'‘".includes(mark) && /(?:^|,|\bor)\s*$/.test(source.slice(start, at));
    if (!single && !QUOTES[mark]) continue;
    const end = single ? endOfSingleQuote(source, at) : endOfQuote(source, at);
    if (end === undefined) refuse("A quotation mark is never closed.", 'Put text between two marks, as in "Paris".');
    const text = source.slice(at + 1, end - 1).replace(/\\(["“”'|\\])/g, "$1");
    parts.push(source.slice(start, at), {
      kind: "text",
      text: text.replace(/\s+/g, " ").trim().normalize(),
      spaced: true,
    });
    start = end;
    at = end - 1;
  }
  return [...parts, source.slice(start)];
}

/** The offset after the mark that closes the quotation at `start`. */
export function endOfQuote(source: string, start: number, limit = source.length): number | undefined {
  const closers = QUOTES[source.charAt(start)] ?? "";
  for (let at = start + 1; at < limit; at++) {
    if (source[at] === "\\") at++;
    else if (closers.includes(source.charAt(at))) return at + 1;
  }
  return undefined;
}

function endOfSingleQuote(source: string, start: number): number | undefined {
  const found = source.slice(start + 1).search(/['’](?=\s*(?:$|,|or\b))/);
  return found < 0 ? undefined : start + found + 2;
}

function plainMath(source: string, names: Names): string {
  const bare = source.replace(/\{\{\s*(=[^{}]*|[\p{L}][\p{L}\d_.]*)\s*\}\}/gu, (whole, inside: string) => {
    if (inside.startsWith("=")) return GROUP_OPEN + inside.slice(1) + GROUP_CLOSE;
    return names.kindOf(spelledOut(inside).split(".")[0] ?? "") ? `{${GROUP_OPEN}${inside}${GROUP_CLOSE}}` : whole;
  });
  let delimited = false;
  const mixed = bare.replace(/(?<!\\)\$\$?((?:[^$\\]|\\.)+)\$\$?|\\\((.+?)\\\)/gs, (_, dollars, parentheses) => {
    delimited = true;
    return ` ${fromLatex(dollars ?? parentheses, names)} `;
  });
  const plain = !delimited && /\\[A-Za-z]/.test(mixed) ? fromLatex(mixed, names) : mixed;
  return asciiMath(plain.replace(/\\([*_|{}[\]%$<>])/g, "$1").replace(/\{(⦅[^⦅⦆]*⦆)\}/g, "$1"));
}

/** Greek letters by their names, which is how variables that use them are known. */
export function spelledOut(name: string): string {
  return name
    .replace(/[₀-₉]+/g, "_$&")
    .normalize("NFKC")
    .replace(/\p{Script=Greek}/gu, (letter) => GREEK[letter] ?? letter);
}

function asciiMath(source: string): string {
  const group = (inside: string): string => GROUP_OPEN + inside.normalize("NFKC") + GROUP_CLOSE;
  if (/[ℝℤℕℚℂ]/.test(source))
    refuse("Doenet has no symbol for a set of numbers.", "Write an interval, such as (-inf, inf).");
  return source
    .replace(/(?<=^|\s)(?:OR|Or|AND|STEP|Step|EXCEPT|Except)(?=\s|$)/g, (keyword) => keyword.toLowerCase())
    .replace(/[⁺⁻⁰¹²³⁴-⁹ⁿ]+/g, (raised) => `^${group(raised)}`)
    .replace(/[₀-₉]+/g, (lowered) => `_${group(lowered)}`)
    .replace(/(\d*)\s?([¼-¾⅐-⅞])/g, (_, whole, part) => group(whole ? `${whole}+${part}` : part))
    .replaceAll("º", "°")
    .normalize("NFKC")
    .replace(/[−‐‑‒–—]/g, "-")
    .replace(/[×·⋅∗∙•]/g, "*")
    .replace(/[÷⁄∕]/g, "/")
    .replace(/[′’]/g, "'")
    .replace(/[\u200b-\u200f\u2060\u00ad\ufeff]/g, "")
    .replace(/[∞∅√∛∆\p{Script=Greek}]/gu, (sign) => WORD_BREAK + (WORDS[sign] ?? GREEK[sign] ?? sign) + WORD_BREAK)
    .replaceAll(`${WORD_BREAK}_`, "_");
}

const WORDS: Readonly<Record<string, string>> = { "∞": "inf", "∅": "emptyset", "√": "sqrt", "∛": "cbrt", "∆": "Delta" };

function mathTokens(source: string, names: Names): MathToken[] {
  const tokens: MathToken[] = [];
  let spaced = false;
  for (let at = 0; at < source.length; ) {
    const [kind, typed] = tokenAt(source, at, names);
    at += typed.length;
    if (typed === WORD_BREAK) continue;
    if (typed.trim() !== "") tokens.push({ kind, text: kind === "sign" ? (SPELLINGS[typed] ?? typed) : typed, spaced });
    spaced = typed.trim() === "";
  }
  return tokens;
}

function tokenAt(source: string, at: number, names: Names): [MathToken["kind"], string] {
  const matchAt = (pattern: RegExp, from: number): RegExpExecArray | null => {
    pattern.lastIndex = from;
    return pattern.exec(source);
  };
  const { number, derivative, word, sign = "" } = matchAt(TOKEN, at)?.groups ?? {};
  if (number) return ["number", number];
  if (derivative) return ["word", names.kindOf("d") ? derivative.slice(0, 2) : derivative];
  if (!word) return ["sign", sign];
  const name = [matchAt(LONG_NAME, at)?.[0] ?? word, word].find((each) => names.kindOf(each));
  if (!name) return [KEYWORDS.has(word) ? "sign" : "word", word];
  return ["word", name + (matchAt(PROPERTIES, at + name.length)?.[0] ?? "")];
}
