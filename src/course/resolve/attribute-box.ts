import type { Token } from "markdown-it";
import type { Labels } from "../../labels/labels.ts";
import { closingIndex, enclose, inlineToken, metaOf, textToken } from "../../markdown/tokens.ts";

/** Moves the typed links that had a line to themselves into one box, under the lesson's title. */
export function gatherAttributes(tokens: Token[], labels: Labels): Token[] {
  const byType = new Map<string, Token[]>();
  const rest = tokens.filter(({ type, children }) => {
    if (type !== "lesson_attribute" || !children) return true;
    let name = "";
    for (const [index, child] of children.entries()) {
      if (child.type !== "link_open") continue;
      name = metaOf(child).link?.type ?? name;
      const links = byType.get(name) ?? [];
      byType.set(name, [
        ...links,
        ...(links.length > 0 ? [textToken(", ")] : []),
        ...children.slice(index, closingIndex(children, index) + 1),
      ]);
    }
    return false;
  });
  if (byType.size === 0) return tokens;

  const rows = [...byType].flatMap(([type, links]) => {
    const name = /^prereq(?:uisite)?s?$/i.test(type) ? labels.prereq : type.charAt(0).toUpperCase() + type.slice(1);
    return enclose("attribute", "div", [
      ...enclose("attribute_name", "dt", [textToken(name)]),
      textToken(" "),
      ...enclose("attribute_value", "dd", [inlineToken(links)]),
    ]);
  });
  const afterTitle = rest[0]?.tag === "h1" ? closingIndex(rest, 0) + 1 : 0;
  return rest.toSpliced(afterTitle, 0, ...enclose("attributes", "dl", rows, [["class", "attributes"]]));
}
