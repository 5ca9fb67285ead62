import type { SITE_SCRIPT_LABELS } from "../../labels/site.ts";
import { fillLabel } from "../../labels/translations.ts";
import { pageData } from "../page-data.ts";

export function create<Name extends keyof HTMLElementTagNameMap>(
  name: Name,
  properties: Partial<HTMLElementTagNameMap[Name]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Name] {
  const element = Object.assign(document.createElement(name), properties);
  element.append(...children);
  return element;
}

export function label(key: keyof typeof SITE_SCRIPT_LABELS, values: Record<string, string | number> = {}): string {
  return fillLabel(pageData.labels[key] ?? key, values);
}

/** The id that a URL's fragment names. */
export function idOf(hash: string): string {
  try {
    return decodeURIComponent(hash.slice(1));
  } catch {
    return hash.slice(1);
  }
}
