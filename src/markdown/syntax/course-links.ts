import type { MarkdownIt, StateInline, Token } from "markdown-it";
import { contextOf } from "../context.ts";
import { linkFromUrl, pushReference } from "../links.ts";
import { matchHere } from "../scanning.ts";
import { type Link, makeToken, metaOf, rewrite, setMeta } from "../tokens.ts";

const AT_REFERENCE =
  /(?<![\p{L}\p{N}_/@.+-](?<![\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]))@([A-Za-z](?:[\w:.-]*\w)?|\p{L}[\p{L}\p{N}_-]*)/uy;

/** `@id`, and the Markdown links and images that point inside the course. */
export function courseLinks(md: MarkdownIt): void {
  md.inline.ruler.push("at_reference", atReference);
  md.core.ruler.push("course_links", (state) => {
    for (const token of state.tokens) {
      if (token.type === "inline" && token.children) token.children = markLinks(token.children, contextOf(state).path);
    }
  });
}

function atReference(state: StateInline, silent: boolean): boolean {
  if (state.src[state.pos] !== "@" || state.linkLevel > 0) return false;
  const [typed, id] = matchHere(state, AT_REFERENCE) ?? [];
  if (!typed || !id) return false;
  const tentative = !/^[a-z]+[-:]/i.test(id);
  if (!silent) pushReference(state, { by: "id", to: id, typed, from: contextOf(state).path, tentative });
  state.pos += typed.length;
  return true;
}

function markLinks(children: Token[], from: string): Token[] {
  let link: Link | undefined;
  return rewrite(children, (token, _takeWhole, index) => {
    if (metaOf(token).link) return undefined;
    if (token.type === "link_close" && link) setMeta(token, { link });
    if (token.type === "image") setMeta(token, { link: linkFromUrl(String(token.attrGet("src")), from) });
    if (token.type !== "link_open") return undefined;
    link = linkFromUrl(String(token.attrGet("href")), from);
    if (!link) return undefined;
    setMeta(token, { link });
    const isEmpty = children[index + 1]?.type === "link_close";
    return isEmpty ? [token, makeToken("link_label", { meta: { link } }, token)] : undefined;
  });
}
