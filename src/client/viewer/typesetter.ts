import { mathjaxConfig$1 as stockConfig } from "doenet:doenetml/helpers";
import { MathJaxBaseContext } from "doenet:doenetml/viewer";
import components from "doenet:mathjax";
import { type ContextType, createElement, type ReactNode } from "react";

interface MathJax {
  _: { core: { MmlTree: { MmlNodes: { mo: { MmlMo: { defaults: Record<string, unknown> } } } } } };
  startup: { promise: Promise<void> };
  typesetClear(elements: Element[]): void;
  tex2chtmlPromise(tex: string): Promise<HTMLElement>;
  whenReady(action: () => void): Promise<void>;
}

/** MathJax puts formulas into the page at step 200. */
const AFTER_INSERTION = 210;

const page = window as unknown as { MathJax: MathJax };
let context: ContextType<typeof MathJaxBaseContext>;

/** Starts MathJax from the bundle. It typesets only what the viewer gives it, never the page. */
export async function startMathJax(fonts: string): Promise<void> {
  async function require(url: string): Promise<void> {
    const path = url.slice(fonts.length + 1);
    const run = components[path] ?? (await import("doenet:tex-extensions")).default[path];
    if (!run) throw new Error(`MathJax's ${path} is not part of this site.`);
    run();
  }
  const config = {
    tex: stockConfig.tex,
    // The same font and size as the maths in the prose.
    output: { ...stockConfig.output, font: "mathjax-tex", matchFontHeight: false, scale: 1.13 },
    startup: { typeset: false },
    options: { renderActions: { nameChoices: [AFTER_INSERTION, nameFormulasInLabels, () => {}] } },
    loader: { load: ["input/tex", "output/chtml", "a11y/assistive-mml"], paths: { mathjax: fonts, fonts }, require },
  };
  Object.assign(window, { MathJax: config });
  components["startup.js"]?.();
  await page.MathJax.startup.promise;
  // A line breaks after an operator, as in the prose.
  page.MathJax._.core.MmlTree.MmlNodes.mo.MmlMo.defaults.linebreakstyle = "after";
  context = { version: 4, renderMode: "post", promise: Promise.resolve(page.MathJax) };
  // The first formula costs as much as fifty more. This one is paid for while the worker is still starting.
  window.requestIdleCallback?.(() => page.MathJax.tex2chtmlPromise("\\frac{x^2}{1+y}"));
}

/** Chromium takes no accessible name from MathML, which would leave a choice that is only a formula without one. */
function nameFormulasInLabels({ math }: { math: Iterable<{ math: string; typesetRoot?: Element }> }): void {
  for (const { math: tex, typesetRoot } of math) {
    if (!typesetRoot?.closest("label")) continue;
    typesetRoot.setAttribute("role", "math");
    typesetRoot.setAttribute("aria-label", tex);
  }
}

/** MathJax works in order, so the macros are there for every formula that is rendered afterwards. */
export function defineMacros(texPreamble: string): void {
  // A macro that it can't read shows as an error where it is used.
  page.MathJax.tex2chtmlPromise(texPreamble).catch(() => {});
}

export function withMathJax(children: ReactNode): ReactNode {
  return createElement(MathJaxBaseContext.Provider, { value: context }, children);
}

/** Settles once the formulas that were just rendered are typeset. */
export async function typesettingDone(): Promise<void> {
  // They join MathJax's queue a few promises after they are rendered.
  await new Promise((resolve) => setTimeout(resolve));
  await page.MathJax.whenReady(() => {});
}

export function forgetFormulas(container: Element): void {
  page.MathJax.typesetClear([container]);
}
