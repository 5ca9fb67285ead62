/** Turns a course into the views that the layouts render. */
import { inspect } from "node:util";
import type { Course, Heading, Lesson, RenderedLesson, Title } from "../course/types.ts";
import { relativeUrl } from "../course/urls.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { hashOf } from "../hash.ts";
import { viewerNotice } from "./client-assets.ts";
import { summarizeLesson } from "./files.ts";
import { frameOf, lessonFrameOf } from "./frame.ts";
import { contentsOf } from "./navigation.ts";
import { type OutlineNode, plainTitle, planOf } from "./plan.ts";
import { scriptsOf } from "./scripts.ts";
import { termGroupsOf } from "./terms.ts";
import type { PageView } from "./view.ts";

export type { PageView };

const IN_FULL = { depth: null, maxArrayLength: null, maxStringLength: null };

/** `diagnostics` are shown above the lesson, in the preview only. */
export function lessonView(
  course: Course,
  lesson: Lesson,
  rendered: RenderedLesson,
  diagnostics: Diagnostic[] = [],
): PageView {
  const frame = lessonFrameOf(course, lesson);
  const { viewer, diagrams } = summarizeLesson(rendered);
  return {
    ...frame,
    kind: "lesson",
    content: rendered.html,
    toc: lesson.source.frontMatter.toc ? tocOf(rendered.headings) : [],
    diagnostics: course.preview ? diagnostics : [],
    scripts: scriptsOf(course, frame, { viewer, diagrams }),
    viewer: viewer ? viewerLinks(lesson.url) : undefined,
  };
}

/** A hash of all that a lesson's page takes from outside the lesson's body. It renders nothing. */
export function surroundingsFingerprint(course: Course, lesson: Lesson): string {
  const lessonFrame = lessonFrameOf(course, lesson);
  // YAML's aliases can make `data` circular, which JSON cannot hold.
  const { data, ...frame } = lessonFrame;
  const scripts = scriptsOf(course, lessonFrame, { viewer: true, diagrams: true });
  return hashOf(frame, scripts, inspect(data, IN_FULL), lesson.source.frontMatter.toc);
}

/** The pages that no lesson stands behind. */
export function generatedPages(course: Course): PageView[] {
  const { pages, outline, nodes } = planOf(course);
  const { labels } = course;
  const page = (kind: PageView["kind"], url: string, title: Title): PageView => {
    const frame = frameOf(course, { url, title });
    return { ...frame, kind, scripts: scriptsOf(course, frame, { progress: kind === "progress" }) };
  };
  const contents = (url: string, title: Title, listed: OutlineNode[]): PageView => ({
    ...page("contents", url, title),
    entries: contentsOf(listed, url),
  });

  const views: PageView[] = [];
  if (pages.home !== undefined) views.push(contents(pages.home, plainTitle(course.title), outline));
  if (pages.contents) views.push(contents(pages.contents, plainTitle(labels.allLessons), outline));
  for (const { lesson, url, title, children } of nodes.values()) {
    if (!lesson) views.push(contents(url, title, children));
  }
  if (pages.terms) {
    const termGroups = termGroupsOf(course, pages.terms);
    views.push({ ...page("terms", pages.terms, plainTitle(labels.courseIndex)), termGroups });
  }
  if (pages.progress) views.push(page("progress", pages.progress, plainTitle(labels.progressPage)));
  if (pages.notFound) views.push(page("404", pages.notFound, plainTitle(labels.notFound)));
  return views;
}

function viewerLinks(from: string): PageView["viewer"] {
  const { licence, source } = viewerNotice();
  return { licence: relativeUrl(from, licence), source };
}

/** The two highest levels that the lesson uses, as levels 1 and 2. One heading alone makes no list. */
function tocOf(headings: Heading[]): Heading[] {
  const levels = [...new Set(headings.map(({ level }) => level))].sort().slice(0, 2);
  const listed = headings
    .map((heading) => ({ ...heading, level: levels.indexOf(heading.level) + 1 }))
    .filter(({ level }) => level > 0);
  return listed.length > 1 ? listed : [];
}
