import { join } from "node:path";
import { DomUtils, parseDocument } from "htmlparser2";
import { createCourseLoader } from "../../src/course/load.ts";
import { createLayouts } from "../../src/site/layouts.ts";
import { generatedPages, lessonView } from "../../src/site/pages.ts";
import { makeProject } from "../support/project.ts";

/** Loads a course and renders its pages in this process, without Eleventy. */
export function renderSite(files, { preview = false } = {}) {
  const project = makeProject(files);
  const load = createCourseLoader({ dir: project.content, projectDir: project.dir, preview });
  const course = load();
  const layouts = createLayouts(join(project.dir, "layouts"));
  const views = [
    ...course.lessons.map((lesson) => lessonView(course, lesson, lesson.render())),
    ...generatedPages(course),
  ];
  const view = (url) => views.find((each) => each.url === url);
  return { project, load, course, layouts, views, view, html: (url) => layouts.render(view(url)) };
}

/** `01-unit-1/01-lesson-1.md` and so on. */
export function manyLessons(units, perUnit) {
  const files = {};
  for (let n = 0; n < units * perUnit; n++) {
    const unit = Math.floor(n / perUnit) + 1;
    files[`${unit}-unit-${unit}/${n + 1}-lesson-${n + 1}.md`] = `# Topic ${n + 1}\n\nText.`;
  }
  return files;
}

export function elementsOf(html) {
  return DomUtils.findAll(() => true, parseDocument(html).children);
}

/** Every `href` and `src` in a page, as a browser would resolve it from `base`. */
export function urlsIn(html, base) {
  return elementsOf(html)
    .flatMap(({ attribs }) => attribs.href ?? attribs.src ?? [])
    .map((typed) => ({ typed, url: new URL(typed, base) }));
}
