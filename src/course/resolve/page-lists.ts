import type { Token } from "markdown-it";
import type { Labels } from "../../labels/labels.ts";
import { linkTokens } from "../../markdown/links.ts";
import { slugOf } from "../../markdown/syntax/headings.ts";
import {
  enclose,
  inlineToken,
  makeToken,
  metaOf,
  rewrite,
  type Target,
  textToken,
  walk,
} from "../../markdown/tokens.ts";
import type { PageIds } from "./ids.ts";

/** Turns `[[toc]]` and the page's own index into ordinary lists of links, which both renderers know. */
export function expandPageLists(tokens: Token[], labels: Labels, ids: PageIds): Token[] {
  const indexed = rewrite(tokens, (token) =>
    token.type === "page_index" ? pageIndex(token, tokens, labels, ids) : undefined,
  );
  return rewrite(indexed, (token) => (token.type === "contents" ? contents(token, indexed, labels) : undefined));
}

/** The headings that structure the page, and not those inside a block, a quote or an embed. */
export function outlineHeadings(tokens: Token[]): { level: number; target: Target }[] {
  const headings: { level: number; target: Target }[] = [];
  let depth = 0;
  for (const token of tokens) {
    const { target, activity } = metaOf(token);
    if (token.type === "heading_open" && target && depth === 0)
      headings.push({ level: Number(token.tag.slice(1)), target });
    if (!activity) depth += token.nesting;
  }
  return headings;
}

function contents(at: Token, tokens: Token[], labels: Labels): Token[] {
  const headings = outlineHeadings(tokens).slice(tokens[0]?.tag === "h1" ? 1 : 0);
  let next = 0;
  const listBelow = (parentLevel: number): Token[] => {
    const items: Token[][] = [];
    for (let heading = headings[next]; heading && heading.level > parentLevel; heading = headings[next]) {
      next++;
      items.push([inlineToken(linkTo(heading.target, at)), ...listBelow(heading.level)]);
    }
    return list(items);
  };
  return enclose("contents", "nav", listBelow(0), [
    ["class", "contents"],
    ["aria-label", labels.pageContents],
  ]);
}

function pageIndex(at: Token, tokens: Token[], labels: Labels, ids: PageIds): Token[] {
  const option = (name: string): string | undefined => at.attrGet(name)?.toString();
  const mentions: Target[] = [];
  walk(tokens, (token) => token.type === "term_open" && mentions.push(metaOf(token).target as Target));
  const terms = groupTerms(mentions, (target) => target, "en");
  if (option("sortOrder")?.toLowerCase() === "frequency") terms.sort((a, b) => b.length - a.length);
  const items = terms.map(([first, ...others]) => {
    const more = others.flatMap((target, index) => [textToken(", "), ...linkTo(target, at, `${index + 2}`)]);
    return [inlineToken([...linkTo(first, at), ...more])];
  });

  const text = option("title") ?? labels.pageIndex;
  const title = inlineToken([textToken(text)], at);
  const target: Target = { kind: "heading", title, text };
  ids.claim(target, slugOf(text) || "index");
  const tag = `h${option("headingLevel")?.slice(-1) ?? 2}`;
  return [
    makeToken("heading_open", { tag, block: true, meta: { target } }, at),
    title,
    makeToken("heading_close", { tag, block: true, meta: { closes: target } }),
    ...enclose("page_index", "div", list(items), [
      ["class", "page-index"],
      ["style", `--columns:${option("columns") ?? 1}`],
    ]),
  ];
}

/** Mentions of the same term in any letter case, in the alphabetical order of a language. */
export function groupTerms<Mention>(
  mentions: Mention[],
  termOf: (mention: Mention) => Target,
  lang: string,
): [Mention, ...Mention[]][] {
  const groups = new Map<string, [Mention, ...Mention[]]>();
  for (const mention of mentions) {
    const key = (termOf(mention).text ?? "").toLowerCase();
    if (!groups.get(key)?.push(mention)) groups.set(key, [mention]);
  }
  if (groups.size === 0) return [];
  const { compare } = new Intl.Collator(lang, { ignorePunctuation: true });
  return [...groups].sort(([a], [b]) => compare(a, b)).map(([, group]) => group);
}

function list(items: Token[][]): Token[] {
  return items.length === 0
    ? []
    : enclose(
        "bullet_list",
        "ul",
        items.flatMap((item) => enclose("list_item", "li", item)),
      );
}

function linkTo({ id = "" }: Target, at: Token, text?: string): Token[] {
  return linkTokens(
    { by: "path", to: "", anchor: id, typed: `#${id}`, from: "" },
    text ? [textToken(text)] : undefined,
    at,
  );
}
