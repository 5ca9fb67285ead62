/** Keeps wide formulas, tables and code from widening the page, and lets the keyboard scroll them. */

export function watchWideContent(): void {
  const prose = document.querySelector(".prose");
  if (!prose) return;
  let width = 0;
  new ResizeObserver(() => {
    if (prose.clientWidth !== width) measure(prose);
    width = prose.clientWidth;
  }).observe(prose);
  prose.addEventListener("toggle", () => measure(prose), true);
  document.fonts.addEventListener("loadingdone", () => measure(prose));
}

function measure(prose: Element): void {
  // An inline formula breaks only at an operator. One that still doesn't fit gets a line of its own, which scrolls.
  for (const formula of prose.querySelectorAll(".math-wide")) formula.classList.remove("math-wide");
  const tooWide = [...prose.querySelectorAll(".katex")].filter(
    (formula) => !formula.closest(".math-display, .table-scroll") && overflowsItsLine(formula),
  );
  for (const formula of tooWide) formula.classList.add("math-wide");

  const regions = [...prose.querySelectorAll<HTMLElement>(".math-display, .math-wide, .table-scroll, pre, .diagram")];
  const scrolls = regions.map((region) => region.scrollWidth > region.clientWidth);
  regions.forEach((region, index) => {
    if (scrolls[index]) region.tabIndex = 0;
    else region.removeAttribute("tabindex");
  });
}

function overflowsItsLine(formula: Element): boolean {
  const line = formula.closest("p, li, dd, div, summary, figcaption");
  return line !== null && formula.getBoundingClientRect().width > line.clientWidth + 1;
}
