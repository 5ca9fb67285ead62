/** Which elements DoenetML has, their attributes, and what may stand inside each. */
import { readFileSync } from "node:fs";
import { extractedPath } from "./extracted.ts";

export interface ElementSchema {
  /** Lists are joined by spaces, which reads faster than arrays of which few are needed. */
  attributes: string;
  children: string;
  /** Whether Doenet's editor offers it. The core also has elements for its own use. */
  documented: boolean;
  anyAttribute?: true;
  /** Its content is shown as source, so faults in it are not errors. */
  anyContent?: true;
}

export type SchemaFile = Record<string, ElementSchema>;

let elements: Map<string, ElementSchema & { name: string; childSet?: Set<string> }> | undefined;

function allElements(): NonNullable<typeof elements> {
  if (!elements) {
    const file: SchemaFile = JSON.parse(readFileSync(extractedPath("schema.json"), "utf8"));
    elements = new Map(Object.entries(file).map(([name, element]) => [name.toLowerCase(), { ...element, name }]));
  }
  return elements;
}

/** Any element that the core accepts, documented or not, by its name in any letter case. */
export function elementSchema(name: string): (ElementSchema & { name: string }) | undefined {
  return allElements().get(name.toLowerCase());
}

/** The engine's spelling of an element's name, given in any letter case. */
export function canonicalName(name: string): string | undefined {
  return elementSchema(name)?.name;
}

/** The documented elements. */
export function elementNames(): string[] {
  return [...allElements().values()].filter((element) => element.documented).map((element) => element.name);
}

export function allowsChild(parent: string, child: string): boolean {
  const element = allElements().get(parent.toLowerCase());
  if (!element) return false;
  element.childSet ??= new Set(element.children.split(" "));
  return element.childSet.has(canonicalName(child) ?? child);
}
