/** The earlier addresses of lessons. Each gets a page that leads to today's, and students' work follows it. */
import { isTitleAlias, urlOfAlias } from "../course/folder/addresses/aliases.ts";
import type { Course, Lesson } from "../course/types.ts";
import { outputPathOf, relativeUrl } from "../course/urls.ts";
import { type Diagnostic, diagnose } from "../diagnostics/diagnostic.ts";
import { escapeHtml, htmlAttributes, scriptJson } from "../html/escape.ts";
import { publicAddress } from "./frame.ts";
import { planOf } from "./plan.ts";

export interface Aliases {
  /** By the lesson's URL. A lesson with none is left out. */
  byLesson: Map<string, string[]>;
  redirects: { url: string; content: string }[];
  diagnostics: Diagnostic[];
}

const settled = new WeakMap<Course, Aliases>();

export function aliasesOf(course: Course): Aliases {
  const aliases = settled.get(course) ?? settleAliases(course);
  settled.set(course, aliases);
  return aliases;
}

function settleAliases(course: Course): Aliases {
  const aliases: Aliases = { byLesson: new Map(), redirects: [], diagnostics: [] };
  const lessons = course.lessons.filter(({ source }) => source.frontMatter.aliases.length > 0);
  if (lessons.length === 0) return aliases;
  const { nodes, pages } = planOf(course);
  // Some disks ignore letter case.
  const pathOf = (url: string): string => outputPathOf(url).toLowerCase();
  const urls = [
    ...course.lessons.map(({ url }) => url),
    ...nodes.keys(),
    ...Object.values(pages),
    ...course.files.keys(),
  ];
  const owners = new Map(urls.flatMap((url) => (url === undefined ? [] : [[pathOf(url), url]])));

  for (const lesson of lessons) {
    const { file, frontMatter } = lesson.source;
    const warn = (message: string, hint: string): void => {
      aliases.diagnostics.push(
        diagnose("setting-invalid", { file, line: frontMatter.lines.aliases ?? 1 }, message, hint),
      );
    };
    for (const typed of frontMatter.aliases.filter((each) => !isTitleAlias(each))) {
      const url = urlOfAlias(typed, course.settings.url);
      const owner =
        url === undefined ? undefined : (owners.get(pathOf(url)) ?? owners.get(url.slice(0, -1).toLowerCase()));
      if (url === undefined) {
        warn(
          `The alias "${typed}" is not an address in this site.`,
          "Write it from the site's root, as in /limits/old-name/.",
        );
      } else if (owner !== undefined && owner !== lesson.url) {
        warn(
          `The alias "${typed}" is not used, because /${url} already leads elsewhere.`,
          "Remove it, or move what is there.",
        );
      } else if (url !== lesson.url) {
        aliases.byLesson.set(lesson.url, [...(aliases.byLesson.get(lesson.url) ?? []), url]);
        if (owner === undefined)
          aliases.redirects.push({ url: outputPathOf(url), content: redirectPage(course, url, lesson) });
        owners.set(pathOf(url), lesson.url);
      }
    }
  }
  return aliases;
}

/** The script keeps the part of the address after `#`, which the refresh alone would drop. */
function redirectPage(course: Course, from: string, { url, title, lang }: Lesson): string {
  const href = relativeUrl(from, url);
  return `<!doctype html>
<html${htmlAttributes({ lang })}>
<head>
<meta charset="utf-8">
<meta name="robots" content="noindex">
<title>${escapeHtml(title.text)}</title>
<link${htmlAttributes({ rel: "canonical", href: publicAddress(course, url) ?? href })}>
<script>location.replace(${scriptJson(href)}+location.search+location.hash)</script>
<meta${htmlAttributes({ "http-equiv": "refresh", content: `1; url=${href}` })}>
</head>
<body><a${htmlAttributes({ href })}>${escapeHtml(title.text)}</a></body>
</html>
`;
}
