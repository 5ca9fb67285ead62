import type { ACTIVITY_LABELS } from "../labels/activity.ts";
import { fillLabel } from "../labels/translations.ts";
import { pageData } from "./page-data.ts";

export type LabelName = keyof typeof ACTIVITY_LABELS;

export function label(name: LabelName, values: Record<string, string | number> = {}): string {
  return fillLabel(pageData.labels[name] ?? name, values);
}

export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

export function button(name: LabelName, action: () => void): HTMLButtonElement {
  const element = create("button", { type: "button", class: "button" }, label(name));
  element.addEventListener("click", action);
  return element;
}
