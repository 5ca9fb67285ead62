import { htmlTagNames } from "html-tag-names";
import { mathmlTagNames } from "mathml-tag-names";
import { svgTagNames } from "svg-tag-names";
import { OLD_ELEMENTS } from "../../engine/old-syntax.ts";
import { canonicalName } from "../../engine/schema.ts";

/** An element in DoenetML source, by offsets. A self-closing or unclosed one has no content. */
export interface SourceElement {
  /** As the schema spells it, or as typed if Doenet has no such element. */
  name: string;
  attributes: string;
  start: number;
  contentStart: number;
  contentEnd: number;
  end: number;
  closed: boolean;
}

const WEB_NAMES = new Set([...htmlTagNames, ...svgTagNames, ...mathmlTagNames].map((name) => name.toLowerCase()));
const ATTRIBUTE = String.raw`\s+[A-Za-z_:][\w:.-]*(?:\s*=\s*(?:"[^"]*"|'[^']*'|[^\s"'<>=/]+))?`;
/** Code spans and comments are matched too, so that the tags inside them are passed over. */
const TAG = new RegExp(
  String.raw`\x60[^\x60\n]*\x60|<!--|<!\[CDATA\[|<(/?)([A-Za-z][\w-]*)((?:${ATTRIBUTE})*)\s*(/?)>`,
  "g",
);
const WEB_ATTRIBUTE =
  /\s(?:class|style|id|src|href|alt|align|xmlns|markdown|border|display|for|cx|x1|points|fill|stroke)\s*=/i;

/** Doenet's are found with the element around them. */
const NEEDS_PARENT = new Set(["li", "caption", "option"]);
const LIST_CHILDREN = /^(?:li|repeat\w*|conditionalContent|shuffle)$/i;
const FIRST_CHILDREN = new Map([
  ["ul", LIST_CHILDREN],
  ["ol", LIST_CHILDREN],
  ["table", /^(?:tabular|title)$/i],
]);

export function isWebName(name: string): boolean {
  return WEB_NAMES.has(name.toLowerCase());
}

/** Every element of a source by its start, each paired with the closing tag of its name. DoenetML is not XML. */
export function scanElements(source: string): Map<number, SourceElement> {
  const elements = new Map<number, SourceElement>();
  const open = new Map<string, SourceElement[]>();
  const unclosed = new Set<string>();
  TAG.lastIndex = 0;
  for (let tag = TAG.exec(source); tag; tag = TAG.exec(source)) {
    const [whole, closing, typed, attributes = "", selfClosing] = tag;
    const end = TAG.lastIndex;
    if (!typed) {
      const closer = whole === "<!--" ? "-->" : "]]>";
      const close = whole[0] === "`" || unclosed.has(closer) ? undefined : source.indexOf(closer, end);
      if (close === -1) unclosed.add(closer);
      else if (close) TAG.lastIndex = close;
      continue;
    }
    const name = canonicalName(typed) ?? typed.toLowerCase();
    const sameName = open.get(name) ?? [];
    open.set(name, sameName);
    if (closing) Object.assign(sameName.pop() ?? {}, { contentEnd: tag.index, end, closed: true });
    else {
      const element = {
        name,
        attributes,
        start: tag.index,
        contentStart: end,
        contentEnd: end,
        end,
        closed: selfClosing === "/",
      };
      elements.set(tag.index, element);
      if (!selfClosing) sameName.push(element);
    }
  }
  return elements;
}

const scans = new WeakMap<object, Map<number, SourceElement>>();

/** The Doenet element that starts at `start`, closed or not. */
export function elementAt(state: { src: string }, start: number, inTask: boolean): SourceElement | undefined {
  const [, typed] = /^<([A-Za-z][\w-]*)[\s/>]/.exec(state.src.slice(start, start + 40)) ?? [];
  // An element of DoenetML 0.6 is read as Doenet's, so that the error can say what it is.
  if (!typed || !(canonicalName(typed) || OLD_ELEMENTS.has(typed.toLowerCase()))) return undefined;
  const shared = isWebName(typed);
  if (shared && !inTask) return undefined;
  const elements = scans.get(state) ?? scanElements(state.src);
  scans.set(state, elements);
  const element = elements.get(start);
  return element && shared && looksLikeHtml(state.src, element) ? undefined : element;
}

export function findElement(state: { src: string }, start: number, inTask: boolean): SourceElement | undefined {
  const element = elementAt(state, start, inTask);
  return element?.closed ? element : undefined;
}

/** In a task, a name that HTML has too is Doenet's, unless it is written as only HTML would be. */
function looksLikeHtml(source: string, element: SourceElement): boolean {
  const { name, attributes, closed, contentStart, contentEnd } = element;
  if (!closed || WEB_ATTRIBUTE.test(attributes) || NEEDS_PARENT.has(name)) return true;
  const [, firstChild] = /^\s*<([A-Za-z][\w-]*)/.exec(source.slice(contentStart, contentEnd)) ?? [];
  const children = FIRST_CHILDREN.get(name);
  if (children) return !children.test(firstChild ?? "");
  return firstChild !== undefined && !canonicalName(firstChild);
}

/** An attribute's value as typed, in any letter case. A bare attribute is `true`. */
export function attributeOf({ attributes }: SourceElement, name: string): string | undefined {
  for (const [, key = "", double, single = double, value = single] of attributes.matchAll(
    /([\w:.-]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S+)))?/g,
  )) {
    if (key.toLowerCase() === name.toLowerCase()) return value ?? "true";
  }
  return undefined;
}
