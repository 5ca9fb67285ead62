import { join, posix } from "node:path";
import type { Token } from "markdown-it";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import { nearest } from "../../diagnostics/nearest.ts";
import { type Link, placeOf } from "../../markdown/tokens.ts";
import { whyWithheld } from "../folder/contents/folder-limits.ts";
import { folded } from "../folder/contents/names.ts";
import type { CourseFolder, Lookup, MarkdownFile } from "../folder/types.ts";
import { relativeUrl } from "../urls.ts";
import { duplicateId } from "./ids.ts";
import { explainLookup } from "./lookup-problems.ts";
import { targetOf } from "./page.ts";
import type { Destination, LinkedPage, LinkScope } from "./references.ts";
import { type SiteLinks, withSiteLinks } from "./site-links.ts";

/** Finds a link's file: by its path, or for a wikilink by its name and then by a lesson's title. */
export function createFinder(folder: CourseFolder, titles: Map<MarkdownFile, string>): (link: Link) => Lookup {
  const byTitle = new Map<string, string[]>();
  for (const [{ path }, title] of titles) byTitle.set(folded(title), [...(byTitle.get(folded(title)) ?? []), path]);
  return ({ by, to, from }) => {
    if (by === "path") return folder.findByPath(to, from);
    const lookup = folder.findByName(to, from);
    if (!("missing" in lookup)) return lookup;
    const [only, ...others] = byTitle.get(folded(to)) ?? [];
    if (only === undefined) return { missing: true, nearest: nearest(to, titles.values()) ?? lookup.nearest };
    return others.length === 0 ? { found: only } : { ambiguous: [only, ...others] };
  };
}

export interface ScopeSources {
  folder: CourseFolder;
  pages: Map<MarkdownFile, LinkedPage>;
  find(link: Link): Lookup;
  /** The pages of folders that have no index lesson, by path and by URL. */
  folderUrls: Map<string, string>;
  /** A page is published without the others, so links to them lead to the public site, if there is one. */
  alone: boolean;
  /** Receives each file that a page refers to, by its URL. */
  files: Map<string, string>;
  /** The site around the course, if there is one. `asked` receives each target that a link looks for there. */
  site?: { links: SiteLinks; asked: Set<string> };
  diagnostics: Diagnostic[];
}

export function courseScope(sources: ScopeSources): LinkScope {
  const unreleased = [...sources.folder.markdownFiles.values()].filter(
    (file) => file.status === "withheld" && file.withheldAs === "unreleased",
  );
  const { site } = sources;
  const inCourse: LinkScope["locate"] = (link, token, from) => locate(link, token, from, sources);
  return {
    ids: courseIds(sources),
    isUnreleasedId: (id) => unreleased.some(({ body }) => body.includes(`#${id}`) || body.includes(`{${id}}`)),
    locate: site ? withSiteLinks(inCourse, site.links, sources.folder.settings.url, site.asked) : inCourse,
    address: (from, url, anchor) => {
      if (!sources.alone || url === from.url) return { href: relativeUrl(from.url, url, anchor) };
      const publicUrl = sources.folder.settings.url;
      return { href: publicUrl && new URL(relativeUrl("", url, anchor), publicUrl).href, leftOut: true };
    },
  };
}

function courseIds({ pages, diagnostics }: ScopeSources): LinkScope["ids"] {
  const ids: LinkScope["ids"] = new Map();
  const owners = new Map<string, Token>();
  for (const to of pages.values()) {
    for (const token of to.page.targets) {
      const target = targetOf(token);
      if (!target.explicit || target.borrowed || !target.id) continue;
      const owner = owners.get(target.id);
      if (!owner) {
        owners.set(target.id, token);
        ids.set(target.id, { target, to });
      } else if (placeOf(owner).file !== placeOf(token).file)
        diagnostics.push(duplicateId(target.id, placeOf(token), placeOf(owner)));
    }
  }
  return ids;
}

function locate(
  link: Link,
  token: Token,
  from: LinkedPage,
  { folder, pages, find, folderUrls, files }: ScopeSources,
): Destination {
  const lookup = find(link);
  if (!("found" in lookup)) {
    const path = posix
      .join(link.to.startsWith("/") ? "." : posix.dirname(link.from), link.to, "/")
      .replace(/^\.\//, "");
    const folderUrl = folderUrls.get(path);
    if (folderUrl !== undefined) return { folderUrl };
    const { ambiguous, ...explained } = explainLookup(lookup, link.to);
    const isImage = token.type === "image" || token.info === "src";
    return {
      problem: { code: ambiguous ? "ambiguous-link" : isImage ? "missing-image" : "broken-link", ...explained },
    };
  }
  const lesson = folder.markdownFiles.get(lookup.found);
  const withheldAs = lesson ? lesson.status === "withheld" && lesson.withheldAs : whyWithheld(folder, lookup.found);
  if (withheldAs === "unreleased") return { unreleased: true };
  if (!lesson && !withheldAs) {
    const url = folder.urlOfFile(lookup.found);
    files.set(url, join(folder.dir, lookup.found));
    // The fragment of a file, such as `#page=3`, is its viewer's to read.
    return { href: relativeUrl(from.url, url) + (/[?#].*/s.exec(link.typed)?.[0] ?? "") };
  }
  const to = lesson && pages.get(lesson);
  if (to) return { to };
  const [reason, hint] = withheldAs
    ? ["is a draft", "The link works once it is published."]
    : whyNoPage(lookup.found, link);
  return { problem: { code: "broken-link", message: `${lookup.found} ${reason}, so this link leads nowhere.`, hint } };
}

function whyNoPage(path: string, link: Link): [reason: string, hint: string] {
  if (path.startsWith("../")) return ["is outside the course folder", "Move it in, or build the folder above."];
  return ["makes no page", `Embed it with ![[${link.to}]], or rename it.`];
}
