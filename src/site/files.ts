/** What a site holds besides its pages, its search index and the course's own files. */
import type { Course, Lesson, RenderedLesson } from "../course/types.ts";
import { hashOf } from "../hash.ts";
import { escapeHtml } from "../html/escape.ts";
import type { LessonQuestions } from "../work/place.ts";
import { aliasesOf } from "./aliases.ts";
import { ASSETS_FOLDER, assetFiles } from "./assets.ts";
import { clientFiles } from "./client-assets.ts";
import { publicAddress } from "./frame.ts";
import { planOf } from "./plan.ts";

/** `url` is from the site's root. `from` is the absolute path of a file to copy. */
export type SiteFile = { url: string; content: string | Uint8Array } | { url: string; from: string };

/** The little that the site as a whole needs from a rendered lesson. Plain data, so that it can be cached. */
export interface LessonSummary {
  graded: { key: string; title: string; weight: number; revision: string }[];
  questions: LessonQuestions["questions"];
  viewer: boolean;
  diagrams: boolean;
}

export function summarizeLesson({ activities, uses }: RenderedLesson): LessonSummary {
  const running = activities.filter(({ broken }) => !broken);
  return {
    graded: running
      .filter(({ graded }) => graded)
      .map(({ key, title, weight, revision }) => ({ key, title, weight, revision })),
    questions: running.map(({ key, description }) => [key, description]),
    viewer: running.length > 0,
    diagrams: uses.mermaid,
  };
}

export function siteFiles(course: Course, summaries: Map<Lesson, LessonSummary>): SiteFile[] {
  const all = [...summaries.values()];
  return [
    ...assetFiles("theme"),
    ...(all.some(({ diagrams }) => diagrams) ? assetFiles("diagrams") : []),
    ...[...clientFiles({ activities: all.some(({ viewer }) => viewer) })].map(([url, from]) => ({ url, from })),
    ...courseIndex(course, summaries),
    ...aliasesOf(course).redirects,
    ...sitemap(course),
    ...[...course.cutFiles].map(([url, content]) => ({ url, content })),
  ];
}

/** Pages read `course.json` to show progress, and the larger `questions.json` only when saved work may have moved. */
function courseIndex(course: Course, summaries: Map<Lesson, LessonSummary>): SiteFile[] {
  const listed = course.lessons
    .filter(({ source }) => !source.frontMatter.hidden)
    .map((lesson) => {
      const { url, title } = lesson;
      return { url, aliases: aliasesOf(course).byLesson.get(url), title: title.text, ...summaries.get(lesson) };
    });
  const questions = JSON.stringify(
    listed.map(({ url, aliases, questions = [] }): LessonQuestions => ({ url, aliases, questions })),
  );
  const lessons = listed.map(({ url, aliases, title, graded = [] }) => ({ url, aliases, title, activities: graded }));
  const index = JSON.stringify({ title: course.title, edition: hashOf(questions), lessons });
  return [
    { url: `${ASSETS_FOLDER}course.json`, content: index },
    { url: `${ASSETS_FOLDER}questions.json`, content: questions },
  ];
}

/** A sitemap's addresses must be absolute, so there is none until `course.yml` gives the site's `url`. */
function sitemap(course: Course): SiteFile[] {
  if (!course.settings.url || course.files.has("sitemap.xml")) return [];
  const { nodes, pages } = planOf(course);
  const urls = new Set(["", ...nodes.keys(), pages.contents ?? "", pages.terms ?? ""]);
  const lines = [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">',
    ...[...urls].map((url) => `<url><loc>${escapeHtml(publicAddress(course, url) ?? "")}</loc></url>`),
    "</urlset>\n",
  ];
  return [{ url: "sitemap.xml", content: lines.join("\n") }];
}
