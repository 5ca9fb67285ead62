/** Paper cannot unfold anything. Hints, solutions and answers print only if the reader has opened them. */
const FOLDED = ".prose details:not([open], .block-hint, .block-solution, .block-answer)";

export function unfoldForPrint(): void {
  addEventListener("beforeprint", () => {
    const folded = document.querySelectorAll<HTMLDetailsElement>(FOLDED);
    for (const details of folded) details.open = true;
    const foldAgain = (): void => {
      for (const details of folded) details.open = false;
    };
    addEventListener("afterprint", foldAgain, { once: true });
  });
}
