/** What a run of letters means when nothing declares it. */
import { nearest } from "../../../diagnostics/nearest.ts";
import { refuse } from "../fault.ts";
import { FUNCTIONS, functionNamed, type Names, SYMBOLS } from "./vocabulary.ts";

const SHORT_WORDS = /^(yes|no|dne|odd|up|nan|any|all|low|net|to|in|is|of|if|ou|und|bis)$/i;
/** Too short, or too often a product of letters, to be suspected inside a longer run. */
const UNSUSPECTED = new Set(["re", "im", "mu", "nu", "xi", "Xi", "oo", "PI", "Pi"]);

/**
 * The letters of a product such as `xy` or `mgh`. A run that may have been meant otherwise is refused, since Doenet
 * would take any run for a product.
 */
export function lettersOf(word: string, names: Names): string[] {
  if (word.length === 1) return [word];
  const pieces = piecesOf(word, names);
  const variable = pieces.find((piece) => names.kindOf(piece) === "value" || names.kindOf(piece) === "function");
  const looksLikeWord = pieces.length > 3 || SHORT_WORDS.test(word);
  const near = looksLikeWord ? nearest(word, [...names.all(), ...FUNCTIONS.keys()].filter(isLong)) : undefined;

  if (near && word.length - pieces.length < 2 && !SHORT_WORDS.test(word)) {
    refuse(
      `"${word}" is not a variable or a function.`,
      `Did you mean "${near}"? ${quoteAdvice(word)}`,
      "unknown-variable",
    );
  }
  if (looksLikeWord && pieces.length === word.length) {
    refuse(
      `"${word}" would be read as a product of letters.`,
      `${quoteAdvice(word)} For a product, write ${pieces.join(" ")}.`,
    );
  }
  if (functionNamed(pieces.find((piece) => piece.length > 1 && !names.kindOf(piece)) ?? "")) {
    const at = pieces.findIndex((piece) => functionNamed(piece));
    const call = `${pieces[at]}(${
      pieces
        .slice(at + 1)
        .join(" ")
        .replace(/(?<=\d) (?=\d)/g, "") || "…"
    })`;
    refuse(`"${word}" runs a function into other letters.`, `Write ${[...pieces.slice(0, at), call].join(" ")}.`);
  }
  if (/\d/.test(word)) {
    const [, letters, digits] = /^(\D+)(\d+)/.exec(word) ?? [];
    const readings = `${letters}_${digits}, ${letters}^${digits} or ${digits} ${letters}`;
    refuse(
      `"${word}" is not a variable.`,
      `Declare it, or write ${readings}. ${quoteAdvice(word)}`,
      "unknown-variable",
    );
  }
  if (variable) refuse(`"${word}" runs the variable ${variable} into other letters.`, `Write ${pieces.join(" ")}.`);
  if (pieces.length < word.length) refuse(`"${word}" runs a name into other letters.`, `Write ${pieces.join(" ")}.`);
  return pieces;
}

function isLong(name: string): boolean {
  return name.length > 2;
}

function quoteAdvice(word: string): string {
  return `For text, use quotes: "${word}".`;
}

const LONGEST_PIECE = 24;

/** Splits at the longest known names, and else into single letters. */
function piecesOf(word: string, names: Names): string[] {
  const known = (piece: string): boolean =>
    names.kindOf(piece) !== undefined || (!UNSUSPECTED.has(piece) && (FUNCTIONS.has(piece) || SYMBOLS.has(piece)));
  const pieces: string[] = [];
  for (let at = 0; at < word.length; ) {
    let length = Math.min(LONGEST_PIECE, word.length - at);
    while (length > 1 && !known(word.slice(at, at + length))) length--;
    pieces.push(word.slice(at, at + length));
    at += length;
  }
  return pieces;
}
