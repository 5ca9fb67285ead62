import type { Token } from "markdown-it";
import { plainText } from "../markdown/plain-text.ts";
import { metaOf, placeOf } from "../markdown/tokens.ts";
import type { DoenetContext, Renderers } from "./context.ts";
import type { TokenNode } from "./token-tree.ts";
import { type Element, element, type Node, raw } from "./tree.ts";

export const LINK_RENDERERS: Renderers = {
  link_open: link,
  link_label: ({ token }, { stable }) => {
    const { link } = metaOf(token);
    return [(stable ? undefined : link?.resolved?.label) ?? link?.typed ?? ""];
  },
  image: ({ token }, context) => {
    const description = plainText(token.children);
    const url = urlOf(token, "src", context);
    return [
      url === undefined
        ? description
        : { ...imageElement(url, description, token.attrGet("width")), place: placeOf(token) },
    ];
  },
};

/** A dollar in a URL would be read as a reference. */
export function refElement(url: string, children: Node[]): Element {
  return element("ref", { to: url.replaceAll("$", "%24") }, children);
}

export function imageElement(url: string, description: string, width?: string | number | null): Element {
  const source = url.replaceAll("$", "%24");
  const pixels = /^\d+$/.test(String(width)) ? `${width}px` : undefined;
  if (!description.trim()) return element("image", { source, width: pixels, decorative: true });
  return element("image", { source, width: pixels }, [element("shortDescription", {}, [description])]);
}

/** Nothing, if it leads nowhere. */
export function urlOf(token: Token, attribute: string, { stable }: DoenetContext): string | undefined {
  const { link } = metaOf(token);
  if (!link) return String(token.attrGet(attribute) ?? "");
  const href = link.resolved?.href;
  return stable && href !== undefined ? link.typed : href;
}

function link({ token, children }: TokenNode, context: DoenetContext): Node[] {
  const content = context.render(children);
  const url = urlOf(token, "href", context);
  if (url === undefined) return content;
  const { target, samePage } = metaOf(token).link?.resolved ?? {};
  const name = samePage && target && !target.folded ? context.names.get(target) : undefined;
  return [name ? element("ref", { to: raw(`$(${name})`) }, content) : refElement(url, content)];
}
