import type { Token } from "markdown-it";
import { diagnose } from "../diagnostics/diagnostic.ts";
import { numberOf } from "../markdown/captions.ts";
import { fillSlots } from "../markdown/slots.ts";
import { metaOf, placeOf } from "../markdown/tokens.ts";
import type { HtmlContext, HtmlRules } from "./context.ts";
import { escapeHtml } from "./escape.ts";
import { idOf } from "./prose.ts";
import { typeset } from "./typeset.ts";

export const MATH_RULES: HtmlRules = {
  math_inline: (token, context) => formulaHtml(token, false, context),
  math_display: (token, context) => {
    const formula = formulaHtml(token, true, context);
    const { target } = metaOf(token);
    if (!formula && !target) return "";
    const rowAnchors = (token.children ?? []).map((slot) => (metaOf(slot).target ? `<span${idOf(slot)}></span>` : ""));
    const number = target ? `<span class="equation-number">(${escapeHtml(numberOf(target) ?? "")})</span>` : "";
    const tag = token.block ? "div" : "span";
    return `<${tag} class="math-display"${idOf(token)}>${rowAnchors.join("")}${formula}${number}</${tag}>${token.block ? "\n" : ""}`;
  },
};

function formulaHtml(token: Token, display: boolean, context: HtmlContext): string {
  const tex = fillSlots(token, slotTex);
  // It held nothing but definitions of macros.
  if (!tex.trim()) return "";
  const { html, fault } = typeset(tex, display, context.formulas);
  if (fault && !metaOf(token).approximate)
    context.diagnostics.push(diagnose("invalid-tex", placeOf(token), fault.message, fault.hint));
  context.uses.math = true;
  return html;
}

function slotTex(filler: Token): string {
  const { link, target, staticTex } = metaOf(filler);
  if (target) return `\\tag{${numberOf(target)}}`;
  if (link) return `\\text{${(link.resolved?.label ?? "??").replace(/[\\{}$%#&_^~]/g, "")}}`;
  return staticTex ?? "\\square";
}
