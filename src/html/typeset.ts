import { createRequire } from "node:module";
import type Katex from "katex";
import { escapeHtml } from "./escape.ts";
import { forKatex, KATEX_MACROS, withoutNumbers } from "./tex-compatibility.ts";

export interface Typeset {
  html: string;
  fault?: { message: string; hint: string };
}

const require = createRequire(import.meta.url);
let katex: typeof Katex | undefined;

/** About half of a course's formulas are repeats, and nearly all of those are short. */
const recent = new Map<string, Typeset>();
const MAX_REMEMBERED = 5000;

/** KaTeX's time grows faster than a formula's length. */
export const MAX_FORMULA_LENGTH = 20_000;

/** Formulas that another thread has typeset ahead of their lesson, by `formulaKey`. */
export type Formulas = Map<string, Typeset>;

/** The same for two formulas that typeset alike. */
export function formulaKey(tex: string, display: boolean): string {
  return `${display ? "D" : "I"}${tex}`;
}

/** TeX whose macros have been expanded, as HTML with MathML. */
export function typeset(tex: string, display: boolean, prepared?: Formulas): Typeset {
  const key = formulaKey(tex, display);
  const known = prepared?.get(key) ?? recent.get(key);
  if (known) return known;
  // Dropping only the oldest entry costs more than it saves: a Map walks its deleted entries to find it.
  if (recent.size >= MAX_REMEMBERED) recent.clear();
  const result = typesetAfresh(withoutNumbers(tex), display);
  recent.set(key, result);
  return result;
}

function typesetAfresh(tex: string, displayMode: boolean): Typeset {
  if (tex.length > MAX_FORMULA_LENGTH) {
    return untypeset(
      tex,
      `It is longer than ${MAX_FORMULA_LENGTH} characters`,
      "Split it, or look for a missing delimiter.",
    );
  }
  katex ??= require("katex") as typeof Katex;
  if (/\\(?:ce|pu)\b/.test(tex)) require("katex/contrib/mhchem");
  const { renderToString } = katex;
  const render = (source: string, macros: Record<string, string>, throwOnError = true): string => {
    // KaTeX writes a formula's own definitions into `macros`.
    const options = {
      displayMode,
      throwOnError,
      strict: false,
      errorColor: "var(--color-danger, #c00)",
      macros: { ...macros },
    };
    // The stylesheet supplies KaTeX's zero-width spaces, so that copied text has none.
    return withoutFontWarnings(() => renderToString(source, options)).replaceAll('"vlist-s">\u200b', '"vlist-s">');
  };
  try {
    return { html: render(tex, {}) };
  } catch {
    // Only what KaTeX refuses is respelled, so no formula that it reads can be changed or slowed.
  }
  try {
    return { html: render(forKatex(tex), KATEX_MACROS) };
  } catch (error) {
    const reason = (error as { rawMessage?: string }).rawMessage ?? "It is nested too deeply";
    const [, command] = /^Undefined control sequence: (.*)/s.exec(reason) ?? [];
    if (command) {
      const hint = `Check its spelling, or define it under "macros" in course.yml.`;
      return {
        html: render(forKatex(tex), KATEX_MACROS, false),
        fault: { message: `Unknown TeX command ${command}.`, hint },
      };
    }
    return untypeset(tex, reason, "Check that its braces and delimiters pair up.");
  }
}

function untypeset(tex: string, reason: string, hint: string): Typeset {
  const fault = { message: `This formula can't be typeset. ${reason}.`, hint };
  return { html: `<code class="math-error">${escapeHtml(tex)}</code>`, fault };
}

/** KaTeX prints a line for each character that its fonts lack, though the browser draws it well from another. */
function withoutFontWarnings(render: () => string): string {
  const { warn } = console;
  console.warn = () => {};
  try {
    return render();
  } finally {
    console.warn = warn;
  }
}
