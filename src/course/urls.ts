import { posix } from "node:path";

/** The percent-encoded relative link from one page to another page or file. Both are URLs from the site's root. */
export function relativeUrl(from: string, to: string, anchor?: string): string {
  const fragment = anchor ? `#${encodeURIComponent(anchor)}` : "";
  if (from === to && fragment) return fragment;
  const path = posix.relative(`/${folderOf(from)}`, `/${folderOf(to)}`);
  const segments = [...(path ? path.split("/") : []), to.slice(folderOf(to).length)];
  return (segments.map(encodeURIComponent).join("/") || "./") + fragment;
}

/** The file that serves a URL, from the output folder. */
export function outputPathOf(url: string): string {
  return url === "" || url.endsWith("/") ? `${url}index.html` : url;
}

function folderOf(url: string): string {
  return url.slice(0, url.lastIndexOf("/") + 1);
}
