import type { Place } from "../diagnostics/diagnostic.ts";

/** On what a question becomes: how saved work of format 1 counts it. See `description/format-1-indices.ts`. */
export interface Format1Count {
  /** The components that it then made, with all inside it. Without it, today's are counted. */
  size?: number;
  /** The answers and variables in it, each with the number of components that came before it there. */
  marks?: [subject: object, offset: number][];
}

/** DoenetML that is written out as it is, so that `$a` in it is a reference. */
export interface Raw {
  raw: string;
  /** Where its first line was typed. */
  place?: Place;
  format1?: Format1Count;
}

/** A string value is text, which the serializer escapes. `true` is a bare attribute. */
export type Attributes = Record<string, string | number | true | Raw | undefined>;

export interface Element {
  name: string;
  attributes: Attributes;
  children: Node[];
  /** What the engine says about this element, or one inside it that has no place, is reported here. */
  place?: Place;
  /**
   * The author typed its tags, so none are written for it. `markup`: they are among its children. `content`: it is the
   * Markdown between the tags of a prose element.
   */
  typed?: "markup" | "content";
  format1?: Format1Count;
}

/** A string is text, which reaches the reader unchanged. */
export type Node = string | Element | Raw;

export function element(name: string, attributes: Attributes = {}, children: Node[] = [], place?: Place): Element {
  return { name, attributes, children, place };
}

export function raw(source: string, place?: Place): Raw {
  return { raw: source, place };
}

export function isElement(node: Node | undefined): node is Element {
  return typeof node === "object" && "name" in node;
}
