/** The course as a book: a cover, the contents, the lessons, their hints and solutions, and the index. */
import type { RenderedCourse } from "../../build/course-reader.ts";
import type { Course, Lesson, OutlineEntry, RenderedLesson, Title } from "../../course/types.ts";
import { relativeUrl } from "../../course/urls.ts";
import { escapeHtml, htmlAttributes } from "../../html/escape.ts";
import { plainTitle, planOf } from "../../site/plan.ts";
import { termGroupsOf } from "../../site/terms.ts";
import { type Exporter, titleOf } from "../job.ts";
import { lessonPart } from "./lesson-part.ts";
import { marginRule } from "./page-rules.ts";
import { type PaperOptions, type Printout, print, withBrowser } from "./printer.ts";
import { listedLessons, readCourse } from "./reading.ts";

/** Pages of the book that the site lacks. A name that starts with a dot makes no lesson. */
const HELP_URL = ".help";
const INDEX_URL = ".index";

interface Chapter {
  lesson: Lesson;
  level: number;
  /** The folders without an index lesson that start here, the outermost first. */
  opens: OutlineEntry[];
}

export const exportBook: Exporter<PaperOptions> = (job) =>
  withBrowser(job, async (browser) => {
    const reading = await readCourse(job);
    job.note(reading.diagnostics);
    const book = bookOf(reading, titleOf(reading.course, job).text, job.only === undefined);
    const { pdf } = await print(browser, job, reading, book);
    return new Map([[job.output, [pdf]]]);
  });

/** One lesson alone is a handout, with no cover, contents or index. */
function bookOf(reading: RenderedCourse, title: string, whole: boolean): Printout {
  const { course, rendered } = reading;
  const { labels } = course;
  const outline = bookOutline(course);
  const rules: string[] = [];
  const pageFor = (heading: string): string => {
    const name = `chapter-${rules.length + 1}`;
    rules.push(marginRule(name, { start: course.title, end: heading === course.title ? "" : heading }));
    return name;
  };
  const section = (className: string, heading: string, content: string): string =>
    `<section class="book-chapter ${className}" style="page: ${pageFor(heading)}"><h1>${escapeHtml(heading)}</h1>${content}</section>`;

  const chapters = chaptersOf(outline, 1).map(({ lesson, level, opens }) => ({
    ...lessonPart(lesson, rendered.get(lesson) as RenderedLesson, {
      form: "book",
      variant: 1,
      level,
      className: "book-chapter",
      page: pageFor(lesson.title.text),
      heading: headingsOf({ lesson, level, opens }),
    }),
    urls: [lesson.url, ...opens.map(({ url }) => url)],
  }));
  // It comes first, so that it is there to collect from each lesson. It then keeps moving to the end.
  const help = { html: section("book-help", labels.bookSolutions, '<div class="prose"></div>'), urls: [HELP_URL] };
  if (!whole) return { name: "book", kind: "book", title, rules, parts: [help, ...chapters] };

  const { home, terms } = planOf(course).pages;
  const backMatter = [
    { title: plainTitle(labels.bookSolutions), url: HELP_URL, collapsed: false, children: [] },
    ...(terms ? [{ title: plainTitle(labels.courseIndex), url: INDEX_URL, collapsed: false, children: [] }] : []),
  ];
  const contents = section("book-contents", labels.pageContents, contentsOf([...outline, ...backMatter], reading));
  const index = terms ? [{ html: section("", labels.courseIndex, indexOf(course)), urls: [INDEX_URL, terms] }] : [];
  const front = [{ html: coverOf(course) }, { html: contents, urls: home === undefined ? [] : [home] }];
  return { name: "book", kind: "book", title, rules, parts: [...front, help, ...chapters, ...index] };
}

/** A hidden lesson is printed at the end, but only if a listed one sends the reader to it. */
function bookOutline(course: Course): OutlineEntry[] {
  const entryOf = (lesson: Lesson): OutlineEntry => ({ ...lesson, lesson, collapsed: false, children: [] });
  const listed = new Set(listedLessons(course));
  const linked = course.lessons.filter((lesson) => !listed.has(lesson) && lesson.backlinks.length > 0);
  return [...(course.home ? [entryOf(course.home)] : []), ...course.outline, ...linked.map(entryOf)];
}

function chaptersOf(entries: OutlineEntry[], level: number): Chapter[] {
  return entries.flatMap((entry) => {
    const inside = chaptersOf(entry.children, level + 1);
    if (entry.lesson) return [{ lesson: entry.lesson, level, opens: [] }, ...inside];
    inside[0]?.opens.unshift(entry);
    return inside;
  });
}

function headingsOf({ lesson, level, opens }: Chapter): string {
  const parts = opens.map(
    ({ title }, at) => `<h1 class="book-part" aria-level="${level - opens.length + at}">${title.html}</h1>`,
  );
  return `${parts.join("")}<h1${htmlAttributes({ id: lesson.titleId, "aria-level": level })}>${numbered(lesson.title, lesson)}</h1>`;
}

function numbered(title: Title, lesson?: Lesson): string {
  return lesson?.number ? `<span class="book-number">${lesson.number}</span>  <bdi>${title.html}</bdi>` : title.html;
}

function coverOf({ title, settings: { description, url } }: Course): string {
  const lines = [description && escapeHtml(description), url && escapeHtml(url)].filter(Boolean);
  return `<section class="book-cover"><p class="book-title">${escapeHtml(title)}</p>${lines.map((line) => `<p>${line}</p>`).join("")}</section>`;
}

function contentsOf(entries: OutlineEntry[], reading: RenderedCourse): string {
  const row = (href: string, html: string): string =>
    `<a${htmlAttributes({ href })}><span>${html}</span><span class="book-leader"></span><span class="page-number"></span></a>`;
  const rows = entries.map(({ title, url, lesson, children }) => {
    const headings = (lesson && reading.rendered.get(lesson)?.headings) ?? [];
    const highest = Math.min(...headings.map(({ level }) => level));
    const sections = headings
      .filter(({ level }) => level === highest)
      .map(({ id, title }) => `<li class="book-contents-section">${row(relativeUrl("", url, id), title.html)}</li>`);
    const below = (sections.length > 0 ? `<ol>${sections.join("")}</ol>` : "") + contentsOf(children, reading);
    return `<li>${row(relativeUrl("", url), numbered(title, lesson))}${below}</li>`;
  });
  return rows.length > 0 ? `<ol>${rows.join("")}</ol>` : "";
}

function indexOf(course: Course): string {
  const page = (href: string): string => `<a${htmlAttributes({ href })}><span class="page-number"></span></a>`;
  const groups = termGroupsOf(course, "").map(({ letter, terms }) => {
    const lines = terms.map(({ title, mentions }) => {
      return `<p>${title.html}${mentions.flatMap(({ href, more }) => [href, ...more].map(page)).join("")}</p>`;
    });
    return `<div><p class="book-letter">${escapeHtml(letter)}</p>${lines.join("")}</div>`;
  });
  return `<div class="book-index">${groups.join("")}</div>`;
}
