/** The names that maths in a key may use without declaring them. */

const CIRCULAR = ["sin", "cos", "tan", "sec", "csc", "cot"];
export const TRIGONOMETRIC: readonly string[] = CIRCULAR.flatMap((name) => [name, `${name}h`]);

const ONE_ARGUMENT = [
  ...TRIGONOMETRIC.flatMap((name) => [name, `arc${name}`]),
  ..."abs exp ln log log10 sign sqrt cbrt erf arg floor ceil re im".split(" "),
];

/** Each function with the least and the most arguments that it takes. */
export const FUNCTIONS: ReadonlyMap<string, readonly [number, number]> = new Map([
  ...ONE_ARGUMENT.map((name) => [name, [1, 1]] as const),
  ...["nthroot", "mod", "nCr", "nPr"].map((name) => [name, [2, 2]] as const),
  ...["min", "max", "mean", "median", "gcd", "lcm"].map((name) => [name, [2, Infinity]] as const),
  ["round", [1, 2]],
] as [string, readonly [number, number]][]);

const FUNCTION_SPELLINGS = new Map([
  ...[...FUNCTIONS.keys()].map((name) => [name.toLowerCase(), name] as const),
  ...TRIGONOMETRIC.map((name) => [`a${name}`, `arc${name}`] as const),
  ["cosec", "csc"],
  ["sgn", "sign"],
  ["log2", "log2"],
  ["binom", "nCr"],
]);

/** The function that a word names. `Sin` and `SIN` do too, but `RE` and `Ln` may be products. */
export function functionNamed(word: string): string | undefined {
  return FUNCTION_SPELLINGS.get(word.length > 2 || word === "Re" || word === "Im" ? word.toLowerCase() : word);
}

/** The Greek letters that Doenet's input knows. */
export const GREEK: Readonly<Record<string, string>> = Object.fromEntries(
  `α:alpha β:beta γ:gamma Γ:Gamma δ:delta Δ:Delta ε:epsilon ζ:zeta η:eta θ:theta Θ:Theta ι:iota κ:kappa λ:lambda
   Λ:Lambda μ:mu ν:nu ξ:xi Ξ:Xi π:pi ρ:rho σ:sigma Σ:Sigma τ:tau υ:upsilon φ:phi Φ:Phi χ:chi ψ:psi Ψ:Psi ω:omega Ω:Omega`
    .split(/\s+/)
    .map((pair) => pair.split(":")),
);

/** Symbols of more than one letter, by each of their spellings. */
export const SYMBOLS: ReadonlyMap<string, string> = new Map([
  ...Object.values(GREEK).map((name) => [name, name] as const),
  ...["Pi", "PI"].map((name) => [name, "pi"] as const),
  ...["infinity", "Infinity", "infty", "inf", "Inf", "oo"].map((name) => [name, "infinity"] as const),
  ["emptyset", "emptyset"],
]);

/** Symbols that have a value of their own. */
export const CONSTANTS: ReadonlySet<string> = new Set(["pi", "e", "i", "infinity", "emptyset"]);

export const KEYWORDS: ReadonlySet<string> = new Set(["or", "and", "union", "intersect", "step", "except"]);

/** What the author has declared, and so what a name means. */
export interface Names {
  /** `other` is a Doenet component with no value of its own, such as a graph: only its properties can be used. */
  kindOf(name: string): "value" | "function" | "other" | undefined;
  /** For suggestions. */
  all(): Iterable<string>;
}

/** Stand around what LaTeX groups with braces. Unlike parentheses, they never hold a function's arguments. */
export const GROUP_OPEN = "⦅";
export const GROUP_CLOSE = "⦆";
/** Ends a word without being a space. */
export const WORD_BREAK = "\u2062";
