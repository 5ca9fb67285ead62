import type { Token } from "markdown-it";
import { type Diagnostic, diagnose } from "../../diagnostics/diagnostic.ts";
import { expandMacros, type Macros, preambleFor } from "../../markdown/math/macros.ts";
import { metaOf, placeOf, setMeta, walk } from "../../markdown/tokens.ts";

/** Expands the macros in every formula, in reading order, so that a definition lasts for the rest of the page. */
export function applyMacros(tokens: Token[], given: Macros, diagnostics: Diagnostic[]): void {
  const macros = new Map(given);
  walk(tokens, (token) => {
    const { markup } = metaOf(token);
    if (markup) setMeta(token, { texPreamble: preambleFor(markup.source, macros) });
    if (!token.type.startsWith("math_") || (macros.size === 0 && !/def|command|Operator/.test(token.content))) return;
    const expanded = expandMacros(token.content, macros);
    if (expanded !== undefined) token.content = expanded;
    else {
      const hint = "Look for a macro whose definition uses the macro itself.";
      diagnostics.push(diagnose("invalid-tex", placeOf(token), "The macros in this formula expand without end.", hint));
    }
  });
}
