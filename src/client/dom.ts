import type { ACTIVITY_LABELS } from "../labels/activity.ts";
import { fillLabel } from "../labels/translations.ts";
import { pageData } from "./page-data.ts";
import { create } from "./site/dom.ts";

export { create };

export type LabelName = keyof typeof ACTIVITY_LABELS;

export function label(name: LabelName, values: Record<string, string | number> = {}): string {
  return fillLabel(pageData.labels[name] ?? name, values);
}

export function button(name: LabelName, action: () => void): HTMLButtonElement {
  const element = create("button", { type: "button", className: "button" }, label(name));
  element.addEventListener("click", action);
  return element;
}
