/** What any lesson needs before it goes on paper. */
import { create } from "../dom.ts";

export function openDetails(root: ParentNode): void {
  for (const details of root.querySelectorAll("details")) details.open = true;
}

/** A video or an embedded page becomes its title and its address. */
export function replaceMedia(root: ParentNode): void {
  for (const media of root.querySelectorAll("iframe, video, audio")) {
    const href = media.getAttribute("src") ?? media.querySelector("source")?.getAttribute("src");
    const name = media.getAttribute("title") ?? media.getAttribute("aria-label") ?? "";
    media.replaceWith(
      create("span", { className: "paper-media" }, `${name} `, href ? create("a", { href }, href) : ""),
    );
  }
}

/** Chromium makes a bookmark of each heading, so a lesson's must all lie below its title. */
export function levelHeadings(prose: HTMLElement, titleLevel: number): void {
  const headings = [...prose.querySelectorAll("h1, h2, h3, h4, h5, h6")];
  const levelOf = (heading: Element): number => Number(heading.localName[1]);
  const highest = Math.min(...headings.map(levelOf));
  for (const heading of headings) {
    if (heading.closest(".block, [class^='section-heading-']")) heading.role = "presentation";
    else heading.ariaLevel = `${titleLevel + 1 + levelOf(heading) - highest}`;
  }
}

/** A bookmark takes the characters that are both drawn and exposed, and KaTeX exposes only MathML that it hides. */
export function exposeFormulasInHeadings(): void {
  for (const drawn of document.querySelectorAll(":is(h1, h2, h3, h4, h5, h6) .katex-html")) {
    drawn.removeAttribute("aria-hidden");
  }
}

/** What scrolls sideways on a screen would make Chromium shrink every page of the document. */
export function shrinkWideContent(): void {
  const wide = document.querySelectorAll<HTMLElement>(
    ".math-display, .math-wide, .table-scroll, table, .doenet-viewer",
  );
  // The innermost first, so that a wide formula doesn't shrink the words around it.
  for (const element of [...wide].reverse()) {
    const { clientWidth, scrollWidth } = element;
    if (clientWidth > 0 && scrollWidth > clientWidth + 2) element.style.zoom = `${clientWidth / (scrollWidth + 2)}`;
  }
}
