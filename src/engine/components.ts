/** Reads the tree of a running document. */
import type { Component } from "./internals.ts";

export function isComponent(child: Component | string): child is Component {
  return typeof child === "object";
}

export async function stateOf<Value>(component: Component, variable: string): Promise<Value> {
  return (await component.stateValues[variable]) as Value;
}

/** In the order of the document, with references and repeats expanded. */
export function descendants(component: Component): Component[] {
  return component.activeChildren.filter(isComponent).flatMap((child) => [child, ...descendants(child)]);
}

const BLOCKS = new Set(["p", "li", "title", "choice", "row", "pre", "br", "feedback", "containerBlock", "blockQuote"]);

export async function textOf(component: Component | string): Promise<string> {
  if (!isComponent(component)) return String(component);
  if (component.componentType === "award" || (await stateOf(component, "hidden"))) return "";
  const text = await ownText(component);
  if (component.componentType === "cell") return `${text}\t`;
  return BLOCKS.has(component.componentType) || BLOCKS.has(component.rendererType ?? "") ? `${text}\n` : text;
}

async function ownText(component: Component): Promise<string> {
  if (component.componentType.endsWith("Input") && component.componentType !== "choiceInput") return "";
  if (component.rendererType === "math") return stateOf(component, "latex");
  if (component.constructor.renderChildren && component.activeChildren.length > 0) {
    let text = "";
    for (const child of component.activeChildren) text += await textOf(child);
    return text;
  }
  const text = await stateOf(component, "text");
  return typeof text === "string" ? text : "";
}
