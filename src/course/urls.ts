import { posix } from "node:path";

/** An empty folder name, `.` or `..`. */
const ODD_FOLDER = /(?:^|\/)\.{0,2}\//;

/** The percent-encoded relative link from one page to another page or file. Both are URLs from the site's root. */
export function relativeUrl(from: string, to: string, anchor?: string): string {
  const fragment = anchor ? `#${encodeURIComponent(anchor)}` : "";
  if (from === to && fragment) return fragment;
  const [start, end] = [foldersOf(from), foldersOf(to)];
  let shared = 0;
  while (shared < start.length && start[shared] === end[shared]) shared++;
  const down = [...end.slice(shared), to.slice(to.lastIndexOf("/") + 1)].map(encodeURIComponent).join("/");
  return ("../".repeat(start.length - shared) + down || "./") + fragment;
}

/** The file that serves a URL, from the output folder. */
export function outputPathOf(url: string): string {
  return url === "" || url.endsWith("/") ? `${url}index.html` : url;
}

/** The names of the folders on the way to a URL. Every sidebar asks for dozens, so it avoids `posix` where it can. */
function foldersOf(url: string): string[] {
  const folder = url.slice(0, url.lastIndexOf("/") + 1);
  return (ODD_FOLDER.test(folder) ? posix.join("/", folder).slice(1) : folder).split("/").slice(0, -1);
}
