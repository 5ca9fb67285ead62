/** What the build tells a page's scripts, as JSON in `<script id="doenet-page">`. */
export interface PageData {
  /** The relative URL of the site's root, ending in a slash. */
  root: string;
  /** This page's URL from the root, not percent-encoded. Saved work is stored under it. */
  page: string;
  /** Its earlier URLs. */
  aliases?: string[];
  /** It is a hidden lesson. */
  unlisted?: boolean;
  preview: boolean;
  /** Sets apart courses that are previewed in turn at one address. Empty in a built site. */
  previewId: string;
  embedOrigins: string[];
  labels: Record<string, string>;
}

export const pageData: PageData = JSON.parse(document.getElementById("doenet-page")?.textContent ?? "{}");

export const siteRoot: URL = new URL(pageData.root, location.href);
