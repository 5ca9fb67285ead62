/** Rewrites LaTeX in the plain syntax of keys, so that one parser reads both. */
import { refuse } from "../fault.ts";
import { functionNamed, GROUP_CLOSE, GROUP_OPEN, KEYWORDS, type Names, SYMBOLS, WORD_BREAK } from "./vocabulary.ts";

const COMMANDS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    "*": "cdot times ast *",
    "/": "div",
    "±": "pm",
    "≤": "le leq leqslant",
    "≥": "ge geq geqslant",
    "≠": "ne neq",
    "<": "lt",
    ">": "gt",
    "∪": "cup",
    "∩": "cap",
    "∈": "in",
    "∅": "emptyset varnothing",
    "°": "degree",
    "'": "prime",
    "%": "%",
    _: "_",
    "{": "{ lbrace",
    "}": "} rbrace",
    "[": "lbrack",
    "]": "rbrack",
    "⟨": "langle",
    "⟩": "rangle",
    "|": "| vert lvert rvert",
    "floor(": "lfloor",
    "ceil(": "lceil",
    ")": "rfloor rceil",
    ε: "varepsilon",
    φ: "varphi",
    θ: "vartheta",
    " and ": "land wedge",
    "∨": "lor vee",
    "": ", ; : ! quad qquad displaystyle textstyle left right big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr",
  }).flatMap(([plain, commands]) => commands.split(" ").map((command) => [command, plain] as const)),
);

const PIECE = /\\[A-Za-z]+|\\[\s\S]|[A-Za-z]+|\s+|[\s\S]/gu;

export function fromLatex(latex: string, names: Names): string {
  const prepared = latex
    .replace(/\^\s*(?:\\circ\b|\{\s*\\circ\s*\})/g, "°")
    .replaceAll("{,}", ",")
    .replace(/\\[dt]?frac\s*\{(d[a-z])\}\s*\{(d[a-z])\}/g, (whole, top, bottom) =>
      names.kindOf("d") ? whole : `\\operatorname{${top}/${bottom}}`,
    );
  if (/(?<![\d.^_])\d+\s*\\[dt]?frac\s*(?:\{\d+\}\s*\{\d+\}|\d\d)/.test(prepared)) refuseMixedNumber();
  return new LatexReader(prepared.match(PIECE) ?? [], names).sequence(false);
}

export function refuseMixedNumber(): never {
  refuse("A mixed number would be read as a product.", "Write it as a sum or a fraction, such as 2 + 1/2 or 5/2.");
}

function group(plain: string): string {
  return GROUP_OPEN + plain + GROUP_CLOSE;
}

class LatexReader {
  /** In reverse, so that the next piece is popped. */
  readonly #pieces: string[];
  readonly #names: Names;

  constructor(pieces: string[], names: Names) {
    this.#pieces = pieces.reverse();
    this.#names = names;
  }

  sequence(closer: "}" | "]" | false): string {
    let plain = "";
    for (let piece = this.#pieces.pop(); piece !== closer; piece = this.#pieces.pop()) {
      if (piece === undefined && !closer) break;
      if (piece === undefined || piece === "}") refuse("Its braces don't pair up.", "Close each { with a }.");
      // A space means nothing in LaTeX, but after a comma it tells a list from a decimal comma.
      plain += piece.trim() === "" || piece === "~" ? (plain.endsWith(",") ? " " : "") : this.#piece(piece);
    }
    return plain;
  }

  #piece(piece: string): string {
    if (piece === "{") return group(this.sequence("}"));
    if (piece === "^") return `^${this.#script()}`;
    if (piece === "_") return `_${this.#subscript()}`;
    if (piece.startsWith("\\")) return this.#command(piece.slice(1));
    return /^[A-Za-z]/.test(piece) ? this.#letters(piece) : piece;
  }

  /** Letters side by side are a product, unless they spell a name. */
  #letters(letters: string): string {
    if (KEYWORDS.has(letters)) return ` ${letters} `;
    let name = letters;
    for (let at = this.#pieces.length - 1; /^\d$/.test(this.#pieces[at] ?? ""); at--) name += this.#pieces[at];
    if (name !== letters && this.#names.kindOf(name)) {
      this.#pieces.length -= name.length - letters.length;
      return name + WORD_BREAK;
    }
    const whole = this.#names.kindOf(letters) || /sin|cos|tan|log|ln|exp|sqrt|^pi$/.test(letters) || letters.length > 4;
    return (whole ? letters : [...letters].join(WORD_BREAK)) + WORD_BREAK;
  }

  #command(name: string): string {
    if (/^[dtc]?frac$/.test(name)) return group(`${this.#argument()}/${this.#argument()}`);
    if (/^[dt]?binom$/.test(name)) return `nCr(${this.#argument()}, ${this.#argument()})`;
    if (name === "sqrt") return this.#root();
    if (name === "operatorname") return this.#words() + WORD_BREAK;
    if (/^(text|textrm|mathrm|mathit|mbox)$/.test(name)) return this.#upright();
    if (functionNamed(name) || SYMBOLS.has(name)) return name + WORD_BREAK;
    if (name === "$") return "$";
    const plain = name.trim() === "" ? "" : COMMANDS.get(name);
    if (plain !== undefined) return plain;
    refuse(`Doenet can't grade \\${name}.`, 'Write the key with plain commands, not macros, or as "text" in quotes.');
  }

  #root(): string {
    if (this.#next() !== "[") return `sqrt(${this.#argument()})`;
    this.#pieces.pop();
    const index = this.sequence("]");
    return index === "3" ? `cbrt(${this.#argument()})` : `nthroot(${this.#argument()}, ${index})`;
  }

  #upright(): string {
    const words = this.#words();
    return KEYWORDS.has(words) ? ` ${words} ` : words + WORD_BREAK;
  }

  /** An argument as it was typed. */
  #words(): string {
    const end = this.#pieces.lastIndexOf("}");
    if (this.#next() !== "{" || end < 0) refuse("A command lacks its argument.", "Put the argument in braces.");
    return this.#pieces.splice(end).reverse().slice(1, -1).join("").trim();
  }

  #subscript(): string {
    const [open, word = "", close] = [1, 2, 3].map((back) => this.#pieces.at(-back));
    return open === "{" && close === "}" && /^[A-Za-z]+$/.test(word) ? group(this.#words()) : this.#script();
  }

  #script(): string {
    const unbraced = this.#next() !== "{";
    const script = this.#argument();
    if (unbraced && /\d|-/.test(script) && /^[\d.]/.test(this.#pieces.at(-1) ?? "")) {
      refuse("LaTeX raises or lowers only one character.", "Use braces, as in x^{10}.");
    }
    return script;
  }

  /** A group in braces, or else one character or command. */
  #argument(): string {
    this.#next();
    const piece = this.#pieces.pop();
    if (piece === undefined || piece === "}") refuse("A command lacks its argument.", "Put the argument in braces.");
    if (piece === "{") return this.#piece(piece);
    if (!/^[A-Za-z]./.test(piece) || this.#names.kindOf(piece)) return group(this.#piece(piece));
    this.#pieces.push(piece.slice(1));
    return group(piece.charAt(0));
  }

  #next(): string | undefined {
    if (this.#pieces.at(-1)?.trim() === "") this.#pieces.pop();
    return this.#pieces.at(-1);
  }
}
