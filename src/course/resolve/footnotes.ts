import type { Token } from "markdown-it";
import { makeToken, metaOf, setMeta, walk } from "../../markdown/tokens.ts";

/** Numbers the footnotes that a page refers to, and lists them at its end. */
export function gatherFootnotes(tokens: Token[]): Token[] {
  const numbers = new Map<Token[], number>();
  const numberReferences = (token: Token): void => {
    const { note } = metaOf(token);
    if (!note) return;
    const known = numbers.get(note);
    if (!known) numbers.set(note, numbers.size + 1);
    setMeta(token, { footnote: { number: known ?? numbers.size, repeat: known !== undefined } });
  };
  walk(tokens, numberReferences);
  if (numbers.size === 0) return tokens;

  const items: Token[][] = [];
  // A note may refer to another, which then joins the map while it is being read.
  for (const [note, number] of numbers) {
    walk(note, numberReferences);
    const meta = { footnote: { number } };
    const end = note.at(-1)?.type === "paragraph_close" ? note.length - 1 : note.length;
    const body = note.toSpliced(end, 0, makeToken("footnote_anchor", { meta }));
    items.push([makeToken("footnote_open", { meta }), ...body, makeToken("footnote_close")]);
  }
  return [...tokens, makeToken("footnote_block_open"), ...items.flat(), makeToken("footnote_block_close")];
}
