import { settings } from "./settings.ts";

/** A link within the course stays in the tab, as one in the prose does. */
export function linkTarget(url: string): "_blank" | null {
  try {
    return new URL(url, location.href).href.startsWith(settings.siteRoot) ? null : "_blank";
  } catch {
    return "_blank";
  }
}
