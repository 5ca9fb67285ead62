import { runInNewContext } from "node:vm";
import type { ComponentClass } from "../internals.ts";
import type { SchemaFile } from "../schema.ts";
import { excerpt } from "./patch.ts";

interface EditorElement {
  name: string;
  children: string[];
}

/**
 * The editor's schema says what may stand where, but it hides elements and attributes that the core accepts. So names
 * and attributes come from the core's own classes.
 */
export function extractSchema(mainChunk: string, classes: Record<string, ComponentClass>): SchemaFile {
  const documented = new Map(editorSchema(mainChunk).map((element) => [element.name, element]));
  const schema: SchemaFile = {};
  for (const [name, componentClass] of Object.entries(classes)) {
    if (name.startsWith("_")) continue;
    const element = documented.get(name);
    schema[name] = {
      attributes: Object.keys(componentClass.createAttributesObject()).join(" "),
      children: element?.children.join(" ") ?? "",
      documented: element !== undefined,
      anyAttribute: componentClass.acceptAnyAttribute,
      anyContent: componentClass.ignoreErrorsFromChildren,
    };
  }
  return schema;
}

function editorSchema(mainChunk: string): EditorElement[] {
  const name = "take the schema out of the editor";
  const call = 'distExports.decompress([["elements"';
  const decompressor = excerpt(mainChunk, { name, from: "\nvar dist = {};\nvar core = {};", upTo: call });
  return runInNewContext(decompressor + excerpt(mainChunk, { name, from: call, upTo: "\n" })).elements;
}
