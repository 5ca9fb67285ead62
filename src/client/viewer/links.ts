import { siteRoot } from "../page-data.ts";
import { servedUrl } from "../site/links.ts";

/** A link within the course behaves as one in the prose does. Any other opens a new tab. */
export function courseLink(url: string): { url: string; targetForATag: "_blank" | null } {
  try {
    if (url.startsWith("#")) return { url, targetForATag: null };
    const served = servedUrl(url).href;
    if (served.startsWith(siteRoot.href)) return { url: served, targetForATag: null };
  } catch {
    // It is no URL, and the browser will say so.
  }
  return { url, targetForATag: "_blank" };
}
