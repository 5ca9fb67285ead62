/** Finds what the engine would refuse, without running it. */
import { didYouMean } from "../diagnostics/nearest.ts";
import { ENGINE_VERSION, loadParser } from "./extracted.ts";
import type { DastElement, DastNode, DastRoot } from "./internals.ts";
import { OLD_ATTRIBUTES, OLD_ELEMENTS } from "./old-syntax.ts";
import { canonicalName, elementNames, elementSchema } from "./schema.ts";

export interface DoenetMLFault {
  /** With `ignored-doenetml`, a warning, the activity still runs. */
  code: "invalid-doenetml" | "old-doenetml" | "ignored-doenetml";
  offset: number;
  message: string;
  hint?: string;
}

/** Faults of syntax, tags and attributes, in order. References and values are the running engine's to judge. */
export function validateDoenetML(source: string): DoenetMLFault[] {
  try {
    const { lezerToDast, normalizeDocumentDast } = loadParser();
    const parsed = lezerToDast(source);
    const outside = besideDocument(parsed);
    const inside = normalizeDocumentDast(parsed, false).children.flatMap((node) => faultsIn(node, 0));
    return [...outside, ...inside].sort((a, b) => a.offset - b.offset);
  } catch (error) {
    const cause = error instanceof RangeError ? "its tags are nested too deeply" : (error as Error).message;
    return [invalid(0, `Doenet can't read this DoenetML: ${cause}`, "Check that every tag is closed.")];
  }
}

/** The same DoenetML with its tags in the engine's letter case, the only one it accepts. No offset moves. */
export function withCanonicalNames(source: string): string {
  return source.replace(
    /<!--[\s\S]*?(?:-->|$)|<!\[CDATA\[[\s\S]*?(?:\]\]>|$)|(<\/?)([A-Za-z][A-Za-z0-9]*)(?=[\s/>])/g,
    (whole, opening?: string, name?: string) => (name ? opening + (canonicalName(name) ?? name) : whole),
  );
}

/** The engine silently drops whatever stands beside a `<document>`. */
function besideDocument({ children }: DastRoot): DoenetMLFault[] {
  const document = children.find((node) => node.type === "element" && node.name === "document");
  const lost = document && children.find((node) => node !== document && isContent(node));
  if (!lost) return [];
  const hint = "Move it inside, or remove the <document> tags.";
  return [invalid(lost.position?.start.offset ?? 0, "This stands outside <document>, so Doenet would drop it.", hint)];
}

function isContent(node: DastNode): boolean {
  if (node.type === "text") return Boolean(node.value?.trim());
  return !["comment", "instruction", "doctype"].includes(node.type);
}

function faultsIn(node: DastNode, parentOffset: number, parent?: DastElement): DoenetMLFault[] {
  const offset = node.position?.start.offset ?? parentOffset;
  if (node.type === "error") return [syntaxFault(node.message, offset)];
  if (node.type !== "element") return [];
  const own = node.name.startsWith("_") ? [] : elementFaults(node, offset, parent);
  if (elementSchema(node.name)?.anyContent) return own;
  return own.concat(node.children.flatMap((child) => faultsIn(child, offset, node)));
}

function syntaxFault(engineMessage: string, offset: number): DoenetMLFault {
  const message = engineMessage.replace(/^Invalid DoenetML: /, "");
  if (/\bname\b/.test(message) && /Names /.test(message)) {
    return invalid(offset, message, 'Write a name such as name="slope1".');
  }
  if (/attribute/i.test(message)) return invalid(offset, message, 'Write an attribute as name="value", in quotes.');
  return invalid(offset, message, "Close each tag with </tag>, or end it with />. Put a space after a less-than sign.");
}

function elementFaults(element: DastElement, offset: number, parent?: DastElement): DoenetMLFault[] {
  const name = typedName(element);
  const schema = elementSchema(name);
  if (!schema) {
    const advice = OLD_ELEMENTS.get(name.toLowerCase());
    if (advice) return [old(offset, `<${name}>`, advice)];
    const hint = didYouMean(name, elementNames(), "See the list of components at https://docs.doenet.org.");
    return [invalid(offset, `Doenet ${ENGINE_VERSION} has no <${name}> tag.`, hint)];
  }
  if (schema.name !== name) {
    return [invalid(offset, `Doenet spells <${name}> in another letter case.`, `Write <${schema.name}>.`)];
  }

  const extending = Object.keys(element.attributes).some((attribute) => /^(extend|copy)$/i.test(attribute));
  const known = [...schema.attributes.split(" "), ...(extending ? ["link"] : [])];
  const accepted = new Set(known.map((attribute) => attribute.toLowerCase()));
  return Object.values(element.attributes).flatMap((attribute) => {
    const folded = attribute.name.toLowerCase();
    const at = attribute.position?.start.offset ?? offset;
    if (accepted.has(folded) || folded.includes(":") || (element.name === "division" && folded === "type")) return [];
    const advice = OLD_ATTRIBUTES.get(folded);
    if (advice) return [old(at, `The attribute "${attribute.name}"`, advice)];
    if (schema.anyAttribute) return [];
    const hint = didYouMean(attribute.name, known, "Remove it. It may belong to a later version of Doenet.");
    const lacks = `<${name}> has no attribute "${attribute.name}" in Doenet ${ENGINE_VERSION}`;
    // In these two places the engine says nothing, and runs the rest.
    if (extending) return [ignored(at, `${lacks}, so it has no effect.`, hint)];
    if (parent?.name === "_pretzelArranger") return [ignored(at, `${lacks}, so the <pretzel> leaves it out.`, hint)];
    return [invalid(at, `${lacks}.`, hint)];
  });
}

/** The parser turns `<section>` and its kin into `<division type="section">`. */
function typedName({ name, attributes }: DastElement): string {
  const type = name === "division" ? attributes.type?.children[0] : undefined;
  return type?.type === "text" ? (type.value ?? name) : name;
}

function invalid(offset: number, message: string, hint: string): DoenetMLFault {
  return { code: "invalid-doenetml", offset, message, hint };
}

function ignored(offset: number, message: string, hint: string): DoenetMLFault {
  return { code: "ignored-doenetml", offset, message, hint };
}

function old(offset: number, what: string, hint: string): DoenetMLFault {
  const message = `${what} is DoenetML 0.6, and this site runs ${ENGINE_VERSION}.`;
  return { code: "old-doenetml", offset, message, hint };
}
