import type { MarkdownIt, StateBlock, StateInline } from "markdown-it";
import { contextOf } from "../context.ts";
import { linkFromName, pushReference, tokenizeRange } from "../links.ts";
import { INTERRUPTS, lineStartingWith, matchHere } from "../scanning.ts";
import { setMeta } from "../tokens.ts";

const WIKILINK =
  /(!|:([\p{L}\p{N}_ -]{1,40})::\s?)?\[\[(?![=?])([^[\]|\n]+)(?:\|((?:[^[\]\n]|\[[^[\]\n]*\])*))?\]\](?!\()/uy;
const IMAGE = /\.(?:png|jpe?g|gif|svg|webp|avif|bmp)$/i;

/** `[[Page#Heading|text]]`, `:type::[[Page]]`, `![[embed]]` and `[[toc]]`. */
export function wikilinks(md: MarkdownIt): void {
  md.inline.ruler.before("link", "wikilink", wikilink);
  md.block.ruler.before("reference", "contents", contents, INTERRUPTS);
}

function contents(state: StateBlock, line: number, _endLine: number, silent: boolean): boolean {
  if (!/^\[\[\s*toc\s*\]\]\s*$/i.test(lineStartingWith(state, line, "[[") ?? "")) return false;
  if (silent) return true;
  state.push("contents", "", 0).map = [line, line + 1];
  state.line = line + 1;
  return true;
}

function wikilink(state: StateInline, silent: boolean): boolean {
  if (!"![:".includes(state.src[state.pos] ?? " ")) return false;
  const [whole, prefix, type, typedName = "", text] = matchHere(state, WIKILINK) ?? [];
  const name = typedName.replace(/\\$/, "").trim();
  // `x[[1]]` and `[[[a]]]` are code or maths, typed without their delimiters.
  if (!whole || !name || (!prefix && /[A-Za-z0-9[]/.test(state.src[state.pos - 1] ?? ""))) return false;
  // In CommonMark, `[[name]]` with a definition of `[name]` is that link in brackets.
  if (state.env.references?.[state.md.utils.normalizeReference(name)]) return false;
  const end = state.pos + whole.length;
  if (!silent) {
    const link = { ...linkFromName(name, contextOf(state).path), type: type?.trim() };
    if (prefix === "!") setMeta(pushEmbed(state, link.to, text), { link });
    else if (text?.trim()) pushReference(state, link, () => tokenizeRange(state, end - 2 - text.length, end - 2));
    else pushReference(state, link);
  }
  state.pos = end;
  return true;
}

/** After the bar of an image comes its description, its width in pixels, or both. */
function pushEmbed(state: StateInline, name: string, text = ""): ReturnType<StateInline["push"]> {
  if (!IMAGE.test(name)) return state.push("embed", "", 0);
  const [, description = "", width] = /^(.*?)\|?\s*(?:(?<=^|\|\s*)(\d+)(?:x\d+)?)?\s*$/s.exec(text) ?? [];
  const image = state.push("image", "img", 0);
  const alt = Object.assign(new state.Token("text", "", 0), { content: description.trim() || name.replace(IMAGE, "") });
  image.attrs = [
    ["src", name],
    ["alt", ""],
  ];
  image.children = [alt];
  if (width) image.attrSet("width", width);
  return image;
}
