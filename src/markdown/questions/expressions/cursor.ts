import { type Fault, refuse } from "../fault.ts";
import type { MathToken } from "./tokenize.ts";
import { GROUP_CLOSE, GROUP_OPEN, type Names } from "./vocabulary.ts";

const DEEPEST_NESTING = 60;

const ADVICE: Readonly<Record<string, string>> = {
  $: "Leave a currency sign outside the blank, write a variable by its bare name, and close LaTeX with a second $.",
  "±": "A tolerance goes last, as in 3.14 +- 0.01. For two values, write 2, -2 for both, or 2 or -2 for either.",
  ";": "Separate the items of a list with a comma and a space, and write decimals with a point.",
  ":": 'Write a ratio as a fraction, such as 2/3, and a time as text in quotes, such as "2:30".',
  "..": "A range belongs in a let fence. For an interval write [1, 5], and for a tolerance 3 +- 2.",
  "]": "Write an open interval with parentheses, as in (0, 1).",
};

/** A parser's place in a list of tokens. */
export class Cursor {
  readonly names: Names;
  /** What could be read, but may have been meant otherwise. */
  readonly doubts: Fault[] = [];
  /** Whether a bar after a value closes an absolute value, rather than opening one. */
  insideBars = false;
  /** Whether the last brackets held an interval or a set, which a `U` may follow. */
  afterList = false;
  readonly #tokens: MathToken[];
  #at = 0;
  #depth = 0;

  constructor(tokens: MathToken[], names: Names) {
    this.#tokens = tokens;
    this.names = names;
  }

  peek(ahead = 0): MathToken | undefined {
    return this.#tokens[this.#at + ahead];
  }

  next(): MathToken {
    const token = this.peek() ?? this.refuseHere();
    this.#at++;
    return token;
  }

  /** Makes these words the next tokens. */
  putBack(words: string[]): void {
    this.#tokens.splice(this.#at, 0, ...words.map((text): MathToken => ({ kind: "word", text, spaced: false })));
  }

  sees(...signs: string[]): boolean {
    const token = this.peek();
    return token?.kind === "sign" && signs.includes(token.text);
  }

  /** Steps over the next token if it is one of these signs, and gives it. */
  take<Sign extends string>(...signs: Sign[]): Sign | undefined {
    return this.sees(...signs) ? (this.next().text as Sign) : undefined;
  }

  nested<Value>(read: () => Value): Value {
    if (++this.#depth > DEEPEST_NESTING) refuse("It is nested too deeply.", "Name its pieces in a let fence.");
    const value = read();
    this.#depth--;
    return value;
  }

  expectEnd(): void {
    if (this.peek()) this.refuseHere();
  }

  refuseHere(): never {
    const token = this.peek();
    if (!token) {
      const last = this.peek(-1);
      if (!last) refuse("It is empty.", "Write a value, such as 2x or 3.14.");
      refuse(`Something is missing after "${shown(last)}".`, "Complete it, or remove the last sign.");
    }
    const [before, after] = [this.peek(-1), this.peek(1)];
    if (token.text === "," && before?.kind === "number" && after?.kind === "number" && !after.spaced) {
      refuseComma(before.text, after.text);
    }
    if (token.kind === "text") refuse("Text in quotes can't be part of a formula.", 'Join several keys with "or".');
    const general = 'Write maths as in 2x^2 + sqrt(x)/3, or text in quotes, as in "Paris".';
    refuse(`"${shown(token)}" is out of place.`, ADVICE[token.text] ?? general);
  }
}

export function refuseComma(before: string, after: string): never {
  const whole = /^\d{3}(\.|$)/.test(after) && before !== "0" ? `${before}${after} for thousands, ` : "";
  refuse(
    `The comma in "${before},${after}" could be a decimal comma or a separator.`,
    `Write ${whole}${before}.${after} for a decimal, or "${before}, ${after}" with a space for a list.`,
  );
}

function shown({ text }: MathToken): string {
  return text.replace(GROUP_OPEN, "{").replace(GROUP_CLOSE, "}");
}
