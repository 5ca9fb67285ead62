import type { MarkdownIt, StateCore, Token } from "markdown-it";
import footnote from "markdown-it-footnote";
import { contextOf, report } from "../context.ts";
import { enclose, inlineToken, lineOf, makeToken, rewrite, setMeta, textToken, walk } from "../tokens.ts";

/** What markdown-it-footnote keeps in the environment. */
interface FootnoteEnv {
  refs?: Record<string, number>;
  list?: { tokens?: Token[] }[];
}

/**
 * Footnotes. Each note travels with its reference instead of ending the document, so it follows that reference into an
 * embed, and is withheld with a solution.
 */
export function footnotes(md: MarkdownIt): void {
  md.use(footnote);
  md.core.ruler.at("footnote_tail", appendInlineNotes);
  md.core.ruler.push("attach_footnotes", attachNotes);
}

/** Makes `^[notes]` into definitions, which the later rules then read like any other. */
function appendInlineNotes(state: StateCore): void {
  for (const [id, { tokens }] of ((state.env.footnotes as FootnoteEnv | undefined)?.list ?? []).entries()) {
    if (!tokens) continue;
    const opening = Object.assign(makeToken("footnote_reference_open"), { meta: { id } });
    state.tokens.push(
      opening,
      ...enclose("paragraph", "p", [inlineToken(tokens)]),
      makeToken("footnote_reference_close"),
    );
  }
}

function attachNotes(state: StateCore): void {
  const env = state.env.footnotes as FootnoteEnv | undefined;
  if (!env) return;
  const references: Token[] = [];
  walk(state.tokens, (token) => token.type === "footnote_ref" && references.push(token));
  const notes = new Map<unknown, Token[]>();
  const takeNotes = (tokens: Token[]): Token[] =>
    rewrite(tokens, (token, takeWhole) => {
      if (token.type !== "footnote_reference_open") return undefined;
      const body = takeNotes(takeWhole().slice(1, -1));
      const label = String(token.meta?.label);
      const id = token.meta?.id ?? env.refs?.[`:${label}`];
      // What referred to it may have been withheld.
      if (id === -1 && contextOf(state).textWasCut) return [];
      if (id === -1 || notes.has(id)) return keepUnused(state, label, body);
      notes.set(id, body);
      return [];
    });
  state.tokens = takeNotes(state.tokens);
  for (const reference of references) setMeta(reference, { note: notes.get(reference.meta?.id) ?? [] });
}

function keepUnused(state: StateCore, label: string, body: Token[]): Token[] {
  report(state, body[0] ? lineOf(body[0]) : 0, {
    code: "unused-footnote",
    message: `Nothing refers to the footnote "${label}", so it is shown where it stands.`,
    hint: `Put [^${label}] where it belongs, or remove it.`,
  });
  body.find((token) => token.type === "inline")?.children?.unshift(textToken(`[^${label}]: `));
  return body;
}
