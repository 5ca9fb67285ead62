/** Fits a built site to an LMS, which serves no folder's index and has no use for a web host's files. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Parser } from "htmlparser2";
import type { Course } from "../../course/types.ts";
import { outputPathOf } from "../../course/urls.ts";
import { escapeHtml } from "../../html/escape.ts";
import { generatedPages } from "../../site/pages.ts";
import type { BuiltSite } from "../built-site.ts";
import type { ZipEntry } from "../zip.ts";

const FOR_A_HOST = ["404.html", "sitemap.xml", "doenet-service-worker.js", "doenet-assets/offline.json"];

/** The URL of each page of ours. An HTML file that the instructor supplies is left as it is. */
export function pageUrls(course: Course): string[] {
  return [...course.lessons, ...generatedPages(course)].map(({ url }) => url).filter((url) => url !== "404.html");
}

/** `scriptFor` gives the code that sets a page's `doenetHost`. */
export function lmsEntries({ course, folder, files }: BuiltSite, scriptFor: (url: string) => string): ZipEntry[] {
  const pages = new Map(pageUrls(course).map((url) => [outputPathOf(url), url]));
  return files
    .filter((path) => !FOR_A_HOST.includes(path) || pages.has(path))
    .map((path) => {
      const [url, from] = [pages.get(path), join(folder, path)];
      if (url === undefined) return { path, from };
      return { path, text: () => fitPage(readFileSync(from, "utf8"), scriptFor(url)) };
    });
}

/** Makes links to folders name `index.html` and links to other sites open a tab, and puts a script before the page's own. */
export function fitPage(html: string, script: string): string {
  const edits: { start: number; end: number; text: string }[] = [];
  let tag = { name: "", start: 0 };
  const parser: Parser = new Parser({
    onopentagname(name) {
      tag = { name, start: parser.startIndex };
    },
    onattribute(name, value) {
      if (tag.name === "script" && name === "id" && value === "doenet-page") {
        edits.push({ start: tag.start, end: tag.start, text: `<script>${script}</script>\n` });
      }
      const text = fitAttribute(tag.name, name, value);
      if (text) edits.push({ start: parser.startIndex, end: parser.endIndex, text });
    },
  });
  parser.end(html);

  let at = 0;
  const pieces = edits.map(({ start, end, text }) => {
    const piece = html.slice(at, start) + text;
    at = end;
    return piece;
  });
  return pieces.join("") + html.slice(at);
}

/** Most sites refuse to show in an LMS's frame, and the student would have no way back. */
function fitAttribute(tag: string, name: string, value: string): string | undefined {
  const isLink = name === "href" ? tag !== "base" : name === "src" && tag === "iframe";
  if (!isLink) return undefined;
  if (tag === "a" && /^(?:https?:)?\/\//i.test(value)) return `href="${escapeHtml(value)}" target="_blank"`;
  const named = namingIndex(value);
  return named === value ? undefined : `${name}="${escapeHtml(named)}"`;
}

function namingIndex(href: string): string {
  const [, path = "", rest = ""] = /^([^?#]*)(.*)$/s.exec(href) ?? [];
  if (/^(?:[a-z][\w+.-]*:|\/)/i.test(path) || !/(?:\/|(?:^|\/)\.\.?)$/.test(path)) return href;
  return `${path.replace(/\/?$/, "/")}index.html${rest}`;
}
