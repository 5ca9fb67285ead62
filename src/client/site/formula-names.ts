/** A browser leaves MathML out of the accessible name of a link or a heading, so "The number $e$" would lose its $e$. */
export function nameFormulas(within: ParentNode = document): void {
  for (const formula of within.querySelectorAll(":is(a, h1, h2, h3, h4, h5, h6, summary, label) .katex math")) {
    const tex = formula.querySelector("annotation")?.textContent ?? "";
    const symbols = formula.querySelector("semantics > :first-child")?.textContent ?? tex;
    formula.setAttribute("aria-label", tex.includes("\\") ? symbols : tex);
  }
}
