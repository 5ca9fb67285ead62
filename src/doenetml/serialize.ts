import type { MappedDoenetML, Span } from "./source-map.ts";
import { type Attributes, type Element, isElement, type Node } from "./tree.ts";

/** The engine puts a space between the pieces of text in these, and an entity starts a new piece. */
const TEX_ELEMENTS = new Set(["m", "me", "men", "mrow"]);
const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/** Writes DoenetML, with all of the escaping that text needs to reach the reader unchanged. */
export function serialize(nodes: Node[]): MappedDoenetML {
  const spans: Span[] = [];
  let doenetML = "";

  function writeAll(children: Node[], escapeRun: (text: string) => string): void {
    let text = "";
    for (const child of children) {
      if (typeof child === "string") {
        text += child;
        continue;
      }
      doenetML += escapeRun(text);
      text = "";
      const span = child.place && {
        start: doenetML.length,
        end: 0,
        place: child.place,
        verbatim: "raw" in child || undefined,
      };
      if (span) spans.push(span);
      if (isElement(child)) writeElement(child);
      else doenetML += child.raw;
      if (span) span.end = doenetML.length;
    }
    doenetML += escapeRun(text);
  }

  function writeElement({ name, attributes, children, typed }: Element): void {
    if (!typed) doenetML += `<${name}${writeAttributes(attributes)}${children.length === 0 ? " /" : ""}>`;
    writeAll(children, TEX_ELEMENTS.has(name) ? escapeTex : escapeText);
    if (!typed && children.length > 0) doenetML += `</${name}>`;
  }

  writeAll(nodes, escapeText);
  return { doenetML, spans };
}

/** The parser puts a zero-width space between `&dollar;` and a letter, but not between it and the letter's code. */
function escapeText(text: string): string {
  return text.replace(/[&<>]|\$([A-Za-z_]?)/g, (special, letter: string) => {
    return ENTITIES[special] ?? `&dollar;${letter && `&#${letter.charCodeAt(0)};`}`;
  });
}

/**
 * A CDATA section keeps TeX in one piece. The engine decodes entities in it after parsing, and its parser misreads one
 * that has a single character or ends in a bracket.
 */
function escapeTex(tex: string): string {
  if (!/[&<$]|\]\]>/.test(tex)) return tex;
  const safe = tex.replace(/&(?=(?:amp|lt|gt|quot|apos|dollar);)/g, "&amp;").replaceAll("]]>", "]]&gt;");
  return `<![CDATA[${safe}${safe.length === 1 || safe.endsWith("]") ? " " : ""}]]>`;
}

function writeAttributes(attributes: Attributes): string {
  let written = "";
  for (const [name, value] of Object.entries(attributes)) {
    if (value === undefined) continue;
    if (value === true) written += ` ${name}`;
    else
      written += ` ${name}="${typeof value === "object" ? value.raw.replaceAll('"', "&quot;") : escapeAttribute(String(value))}"`;
  }
  return written;
}

/** References are found between the two rounds of decoding, so a dollar is escaped twice. */
function escapeAttribute(value: string): string {
  return value.replace(/[&<>"$]/g, (special) => ENTITIES[special] ?? "&amp;dollar;");
}
