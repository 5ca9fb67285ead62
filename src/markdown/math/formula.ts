import type { Token } from "markdown-it";
import { addSlot } from "../slots.ts";
import { type Link, makeToken, setMeta, type Target } from "../tokens.ts";

const LABEL = /\\label\s*\{([^{}]*)\}/g;
const REFERENCE = /\\(eq)?ref\s*\{([^{}]*)\}/g;
const TAG = /\\tag\*?\s*\{([^{}]*)\}/;
const ROWS = /^\s*\\begin\{(?:align|alignat|flalign|gather|eqnarray)\*?\}/;
const INNER_ROWS = /^\s*\\begin\{(?:aligned|split)\}(.*)\\end\{(?:aligned|split)\}\s*$/s;

export function texReference(typed: string, id: string, parenthesised: boolean, from: string): Link {
  return { by: "id", to: id.trim(), typed, from, show: parenthesised ? "parenthesised" : "number" };
}

/**
 * Fills in a `math_inline` or `math_display` token. A label on the whole formula becomes its target. Labels on rows,
 * and references, become slots.
 */
export function setFormula(token: Token, source: string, from: string, id?: string): Token {
  let tex = source.replaceAll("\u00a0", " ").trim();
  // A formula may end in the control space `\ `, which trimming would cut in half.
  if (/(?<!\\)\\$/.test(tex)) tex += " ";
  if (id || tex.includes("\\label")) tex = takeLabels(token, tex, id);
  token.content = tex.replace(REFERENCE, (typed, eq: string | undefined, name: string) => {
    const link = texReference(typed, name, eq !== undefined, from);
    return addSlot(token, makeToken("link_label", { meta: { link } }, token));
  });
  return token;
}

function takeLabels(token: Token, source: string, id: string | undefined): string {
  const labels = [...source.matchAll(LABEL)].map((label) => (label[1] ?? "").trim());
  const tex = labels.length > 1 ? source.replace(INNER_ROWS, "\\begin{align*}$1\\end{align*}") : source;
  if (labels.length > 0 && ROWS.test(tex)) {
    const rows = tex.split(/(?=\\\\)/).map((row) => labelRow(token, row));
    if (id) setMeta(token, { target: equation(id) });
    return rows.join("");
  }
  const [first, ...others] = id ? [id, ...labels] : labels;
  if (first === undefined) return tex;
  const target = equation(first, TAG.exec(tex)?.[1]);
  setMeta(token, { target });
  // Further labels are other names for the same number.
  for (const other of others) {
    addSlot(
      token,
      makeToken("anchor", { meta: { target: { ...equation(other), counter: undefined, sameAs: target } } }, token),
    );
  }
  return tex.replace(LABEL, "").replace(TAG, "");
}

function labelRow(token: Token, row: string): string {
  const ownTag = TAG.exec(row)?.[1];
  if (!row.includes("\\label")) return row;
  return row.replace(TAG, "").replace(LABEL, (_label, id: string) => {
    return addSlot(token, makeToken("equation_number", { meta: { target: equation(id.trim(), ownTag) } }, token));
  });
}

function equation(id: string, ownTag?: string): Target {
  const target: Target = { kind: "equation", id, explicit: true };
  return ownTag === undefined ? { ...target, counter: "equation" } : { ...target, number: ownTag };
}
