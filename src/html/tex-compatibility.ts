/** LaTeX and MathJax commands that KaTeX lacks. */
export const KATEX_MACROS: Record<string, string> = {
  "\\mbox": "\\text{#1}",
};

/** Respells what LaTeX and MathJax read and KaTeX does not. */
export function forKatex(tex: string): string {
  if (!tex.includes("\\begin")) return tex;
  // The course numbers equations, so KaTeX must not.
  return tex.replace(/(\\(?:begin|end)\{(?:align|alignat|gather|equation))\}/g, "$1*}");
}
