/** The tasks alone, in several variants with room to write, and their answer key as a file of its own. */

import type { RenderedCourse } from "../../build/course-reader.ts";
import { placeOfPath } from "../../build/locations.ts";
import { EngineThread } from "../../check/thread.ts";
import type { Course, Lesson, RenderedLesson, Title } from "../../course/types.ts";
import { diagnose } from "../../diagnostics/diagnostic.ts";
import { escapeHtml } from "../../html/escape.ts";
import { fillLabel } from "../../labels/translations.ts";
import { type Exporter, ExportStopped, type Job, titleOf } from "../job.ts";
import { keysOf, type LessonKeys } from "./keys.ts";
import { lessonPart } from "./lesson-part.ts";
import { marginRule } from "./page-rules.ts";
import { type PaperOptions, type Printout, print, withBrowser } from "./printer.ts";
import { listedLessons, readCourse } from "./reading.ts";

export interface WorksheetOptions extends PaperOptions {
  variants: number;
  /** Where the answer key goes. Without it, none is made. */
  keyFile?: string;
}

/** What one variant prints of a lesson. */
type Edition = (lesson: Lesson, variant: number) => Omit<LessonKeys, "diagnostics">;

export const exportWorksheet: Exporter<WorksheetOptions> = (job) =>
  withBrowser(job, async (browser) => {
    const reading = await readCourse(job);
    job.note(reading.diagnostics);
    const asPublished: Edition = (lesson) => ({ rendered: reading.rendered.get(lesson) as RenderedLesson, keys: {} });
    const sheets = await print(browser, job, reading, sheetsOf(reading.course, job, "sheet", asPublished));
    if (sheets.tasks === 0) {
      const hint = 'A worksheet holds blocks such as "::: problem", and activities that have an answer.';
      throw new ExportStopped(diagnose("nothing-to-export", placeOfPath(job.dir), "There is no task to print.", hint));
    }
    const files = new Map([[job.output, [sheets.pdf]]]);
    if (job.keyFile === undefined) return files;

    const solved = await readCourse(job, { withSolutions: true });
    job.note(solved.diagnostics);
    const withKeys = await readKeys(job, reading, solved);
    const key = await print(browser, job, solved, sheetsOf(reading.course, job, "key", withKeys));
    return files.set(job.keyFile, [key.pdf]);
  });

async function readKeys(
  job: Job & WorksheetOptions,
  published: RenderedCourse,
  solved: RenderedCourse,
): Promise<Edition> {
  const solvedByUrl = new Map([...solved.rendered].map(([{ url }, rendered]) => [url, rendered]));
  const lessons = listedLessons(published.course);
  const editions = new Map<string, LessonKeys>();
  const progress = job.step("Working out the keys");
  const engine = new EngineThread();
  try {
    for (const lesson of lessons) {
      const rendered = published.rendered.get(lesson) as RenderedLesson;
      const both = { published: rendered, solved: solvedByUrl.get(lesson.url) ?? rendered };
      for (const variant of variantsOf(job)) {
        const keys = await keysOf(engine, both, variant, lesson.labels);
        job.note(keys.diagnostics);
        editions.set(`${variant} ${lesson.url}`, keys);
        progress(editions.size, lessons.length * job.variants);
      }
    }
  } finally {
    await engine.close();
  }
  return ({ url }, variant) => editions.get(`${variant} ${url}`) as LessonKeys;
}

function sheetsOf(course: Course, job: Job & WorksheetOptions, form: "sheet" | "key", edition: Edition): Printout {
  const { labels } = course;
  const title = titleOf(course, job);
  const prefix = form === "key" ? `${labels.sheetKey} · ` : "";
  const sheets = variantsOf(job).map((variant) => {
    const name = prefix + fillLabel(labels.sheetVariant, { number: variant });
    const page = `sheet-${variant}`;
    const lessons = listedLessons(course).map((lesson) => {
      const { rendered, keys } = edition(lesson, variant);
      const heading = job.only === undefined ? `<h2>${lesson.title.html}</h2>` : "";
      return lessonPart(lesson, rendered, { form, variant, keys, page, heading, level: 2, className: "sheet-lesson" });
    });
    return {
      rule: marginRule(page, { start: course.title, end: name, ownNumbers: true }),
      parts: [{ html: headOf(course, title, name, page, form === "sheet") }, ...lessons],
    };
  });
  return {
    ...(form === "key" ? { name: "answer key", kind: "answer-key" } : { name: "worksheet", kind: "worksheet" }),
    title: prefix + title.text,
    rules: sheets.map(({ rule }) => rule),
    parts: sheets.flatMap(({ parts }) => parts),
  };
}

function headOf({ labels }: Course, title: Title, name: string, page: string, withFields: boolean): string {
  const fields = [labels.sheetName, labels.sheetDate].map((label) => `${escapeHtml(label)}<span></span>`);
  return `<header class="sheet-head" style="page: ${page}">
<div class="sheet-name"><p>${title.html}</p><h1>${escapeHtml(name)}</h1></div>
${withFields ? `<p class="sheet-fields">${fields.join("")}</p>` : ""}
</header>`;
}

function variantsOf({ variants }: WorksheetOptions): number[] {
  return Array.from({ length: variants }, (_, index) => index + 1);
}
