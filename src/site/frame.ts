/** Everything in a page but its body. */
import type { Course, Lesson, Title } from "../course/types.ts";
import { relativeUrl } from "../course/urls.ts";
import type { Labels } from "../labels/labels.ts";
import { fillLabel } from "../labels/translations.ts";
import { assetUrl } from "./assets.ts";
import { directionOf } from "./direction.ts";
import { breadcrumbsOf, linkTo, neighboursOf, sidebarOf } from "./navigation.ts";
import { plainTitle, planOf } from "./plan.ts";
import type { Frame, LessonFrame } from "./view.ts";

const ICONS = ["favicon.svg", "favicon.png", "favicon.ico"];

interface Page {
  url: string;
  title: Title;
  description?: string;
  lang?: string;
  labels?: Labels;
}

export function frameOf(course: Course, page: Page): Frame {
  const { url, title, lang = course.settings.lang, labels = course.labels } = page;
  const href = (to: string): string => relativeUrl(url, to);
  const icon = ICONS.find((name) => course.files.has(name));
  return {
    url,
    root: href(""),
    title,
    description: page.description ?? course.settings.description,
    lang,
    dir: directionOf(lang),
    labels,
    preview: course.preview,
    course: { title: course.title, lang: course.settings.lang },
    canonical: publicAddress(course, url),
    icon: icon && href(icon),
    stylesheets: [assetUrl("theme", "style"), ...course.stylesheets].map(href),
    sidebar: sidebarOf(course, url),
    tools: toolsOf(course, url, labels),
    breadcrumbs: breadcrumbsOf(course, url, labels.home),
    ...neighboursOf(course, url),
  };
}

export function lessonFrameOf(course: Course, lesson: Lesson): LessonFrame {
  const { url, title, lang, labels, number, source } = lesson;
  const { description, layout, hidden, other } = source.frontMatter;
  const { editUrl } = course.settings;
  return {
    ...frameOf(course, { url, title, description, lang, labels }),
    layout,
    data: other,
    number: number === undefined ? undefined : fillLabel(labels.lessonNumber, { number }),
    titleId: lesson.titleId,
    unlisted: hidden,
    withheldAs: source.withheldAs,
    editUrl: editUrl && editUrl.replace(/\/?$/, "/") + encodePath(source.path),
    backlinks: lesson.backlinks.map((each) => linkTo(each, url)),
  };
}

export function publicAddress(course: Course, url: string): string | undefined {
  return course.settings.url && course.settings.url + encodePath(url);
}

function encodePath(path: string): string {
  return path.split("/").map(encodeURIComponent).join("/");
}

function toolsOf(course: Course, from: string, labels: Labels): Frame["tools"] {
  const { contents, terms, progress } = planOf(course).pages;
  const tools = [
    { url: contents, label: labels.allLessons },
    { url: terms, label: labels.courseIndex },
    { url: progress, label: labels.progressPage },
  ];
  return tools.flatMap(({ url, label }) =>
    url ? { ...linkTo({ title: plainTitle(label), url }, from), current: url === from } : [],
  );
}
