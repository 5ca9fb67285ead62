import { percentDecoded } from "../../../percent-decoded.ts";

/** The URL that a `permalink` names, from the site's root, or nothing if no page can be written there. */
export function urlOfPermalink(permalink: string): string | undefined {
  const path = percentDecoded(permalink.trim()).replaceAll("\\", "/").normalize();
  const segments = path.split("/").filter((segment) => segment !== "" && segment !== ".");
  if (/[{}:?#*"<>|\p{Cc}]/u.test(path) || segments.includes("..") || segments[0] === "doenet-assets") return undefined;
  if (segments.some((segment) => Buffer.byteLength(segment) > 255)) return undefined;
  if (segments.at(-1) === "index.html") segments.pop();
  const url = segments.join("/");
  return url === "" || (/\.html?$/.test(url) && !path.endsWith("/")) ? url : `${url}/`;
}
