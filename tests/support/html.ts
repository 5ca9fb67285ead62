import { DomUtils, parseDocument } from "htmlparser2";

function hasClass(node, name) {
  return (node.attribs?.class ?? "").split(" ").includes(name);
}

/** Queries on a piece of HTML. */
export function readHtml(html) {
  const document = parseDocument(html);
  /** By `tag`, `.class` or `#id`. */
  const all = (selector, root = document) =>
    DomUtils.findAll((node) => {
      if (selector.startsWith(".")) return hasClass(node, selector.slice(1));
      return selector.startsWith("#") ? node.attribs.id === selector.slice(1) : node.name === selector;
    }, root.children);
  /** What a reader sees, with each formula as `⟨TeX⟩`. */
  const textOf = (node) => {
    if (node.type === "text") return node.data;
    if (node.type === "script" || node.type === "style" || hasClass(node, "permalink")) return "";
    if (hasClass(node, "katex")) return `⟨${DomUtils.textContent(all("annotation", node))}⟩`;
    return (node.children ?? []).map(textOf).join("");
  };
  const tidy = (node) =>
    textOf(node)
      .replace(/[ \t\n]+/g, " ")
      .trim();
  return {
    all,
    text: tidy(document),
    texts: (selector) => all(selector).map(tidy),
    attributes: (selector, name) => all(selector).map((node) => node.attribs[name]),
    formulas: all("annotation").map((node) => DomUtils.textContent(node)),
  };
}
