import { escapeHtml, htmlAttributes } from "../../html/escape.ts";

/** An element's lines. */
export type Xml = string[];

/** What XML forbids, even as a character reference. */
const NOT_XML = /[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

export function xml(name: string, attributes: Record<string, string | undefined>, content: string | Xml[] = []): Xml {
  const opening = `<${name}${htmlAttributes(attributes)}`;
  if (typeof content === "string") return [`${opening}>${escapeHtml(content)}</${name}>`];
  if (content.length === 0) return [`${opening}/>`];
  return [`${opening}>`, ...content.flat().map((line) => `  ${line}`), `</${name}>`];
}

export function xmlDocument(root: Xml): string {
  return `<?xml version="1.0" encoding="UTF-8"?>\n${root.join("\n").replace(NOT_XML, "")}\n`;
}
