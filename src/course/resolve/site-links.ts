/** Links from a lesson to the rest of the site that holds the course: its own pages, feeds and files. */
import { posix } from "node:path";
import type { Token } from "markdown-it";
import type { Link } from "../../markdown/tokens.ts";
import { relativeUrl } from "../urls.ts";
import type { Destination, LinkedPage, LinkScope } from "./references.ts";

/**
 * What the site around a course has at each target. A target is an address from the site's root, as in `/about/`, or a
 * source file's path from the course folder, as in `../about.njk`.
 */
export interface SiteLinks {
  /** The course's own URL in the site: empty, or ending in a slash. */
  base: string;
  /** From a target to its URL from the site's root. */
  urls: Record<string, string>;
  /** The course is published without the site, so these links lead to the public site, if there is one. */
  leftOut?: boolean;
}

/** A file that a site may turn into a page. */
const TEMPLATE = /\.(?:html|njk|liquid|11ty\.[cm]?js)$|^(?:\.\.)?\/.*\.md$/;
const QUERY_OR_FRAGMENT = /[?#].*/s;

/** Makes `locate` look in the site too. `asked` receives each target that it looks for there. */
export function withSiteLinks(
  locate: LinkScope["locate"],
  { base, urls, leftOut }: SiteLinks,
  publicUrl: string | undefined,
  asked: Set<string>,
): LinkScope["locate"] {
  function inSite(targets: string[], link: Link, token: Token, from: LinkedPage): Destination | undefined {
    for (const target of targets) asked.add(target);
    const url = targets
      .map((target) => (Object.hasOwn(urls, target) ? urls[target] : undefined))
      .find((each) => each !== undefined);
    if (url === undefined) return undefined;
    const suffix = QUERY_OR_FRAGMENT.exec(link.typed)?.[0] ?? "";
    if (!leftOut) return { href: relativeUrl(base + from.url, url) + suffix };
    if (publicUrl) return { href: new URL(relativeUrl(base, url) + suffix, publicUrl).href };
    // A link's words can stand without it, but a missing image is a fault.
    return token.type === "link_open" ? { leftOut } : undefined;
  }

  return (link, token, from) => {
    if (link.by !== "path") return locate(link, token, from);
    const isRooted = link.to.startsWith("/");
    const typed = isRooted ? link.to : posix.join(posix.dirname(link.from), link.to);
    // The site comes first for a template, which the course would copy raw, and where `/` is not the course's root.
    const first = TEMPLATE.test(typed) || (isRooted && base !== "") ? inSite([typed], link, token, from) : undefined;
    if (first) return first;
    // The course would read this file as a lesson, and report faults that are none to Eleventy.
    if (base !== "" && typed.startsWith("../") && typed.endsWith(".md")) return noPage(link);
    const inCourse = locate(link, token, from);
    if (!("problem" in inCourse)) return inCourse;
    const pageFolder = from.url.slice(0, from.url.lastIndexOf("/") + 1);
    const targets = isRooted ? [typed] : [posix.join("/", base, pageFolder, link.to), posix.join("/", base, typed)];
    return inSite(targets, link, token, from) ?? inCourse;
  };
}

function noPage({ to }: Link): Destination {
  const hint = "Check its name. A path starts from the folder of this lesson.";
  return { problem: { code: "broken-link", message: `"${to}" makes no page of the site.`, hint } };
}
