/** Lays a document out in Chromium, and prints it as a PDF. */

import type { Browser, JSHandle, Page } from "playwright-core";
import type { RenderedCourse } from "../../build/course-reader.ts";
import { placeOfPath } from "../../build/locations.ts";
import { relativeUrl } from "../../course/urls.ts";
import { type Diagnostic, diagnose } from "../../diagnostics/diagnostic.ts";
import { messageOf } from "../../diagnostics/usage-error.ts";
import type { Activity } from "../../doenetml/activity.ts";
import { escapeHtml, htmlAttributes } from "../../html/escape.ts";
import { packagePath } from "../../package-files.ts";
import { ASSETS_FOLDER, assetUrl } from "../../site/assets.ts";
import { type SiteFile, siteFiles, summarizeLesson } from "../../site/files.ts";
import { frameOf } from "../../site/frame.ts";
import { plainTitle } from "../../site/plan.ts";
import { scriptsOf } from "../../site/scripts.ts";
import { ChromiumError, launchChromium } from "../chromium.ts";
import { ExportStopped, type Job } from "../job.ts";
import { type PaperSize, paperRule, textWidth, usualPaper } from "./page-rules.ts";
import type { Added, Paper, Part } from "./protocol.ts";
import { serveFiles } from "./server.ts";

export interface PaperOptions {
  paper?: PaperSize;
}

export interface Printout {
  /** Names it in the progress. */
  name: string;
  title: string;
  /** The class of its body, for an instructor's styles. */
  kind: "book" | "worksheet" | "answer-key";
  /** `@page` rules. */
  rules: string[];
  parts: (Part & { activities?: Activity[] })[];
}

/** Filling in page numbers can move a line to the next page, and so change them. */
const MOST_PRINTINGS = 4;
const OWN_FILES = ["paper.js", "paper.css"];

export async function withBrowser<Result>({ dir }: Job, use: (browser: Browser) => Promise<Result>): Promise<Result> {
  // The command handles signals itself, and Playwright ends the browser when the process exits.
  const browser = await launchChromium({ handleSIGINT: false, handleSIGTERM: false, handleSIGHUP: false }).catch(
    (error) => {
      if (!(error instanceof ChromiumError)) throw error;
      throw new ExportStopped(diagnose("chromium-missing", placeOfPath(dir), error.message, error.hint));
    },
  );
  try {
    return await use(browser);
  } finally {
    await browser.close();
  }
}

export async function print(
  browser: Browser,
  job: Job & PaperOptions,
  reading: RenderedCourse,
  printout: Printout,
): Promise<{ pdf: Uint8Array; tasks: number }> {
  const { settings } = reading.course;
  const size = job.paper ?? usualPaper(settings.lang);
  const server = await serveFiles([...filesOf(reading), { url: "", content: pageOf(reading, printout, size) }]);
  try {
    const page = await browser.newPage({ viewport: { width: textWidth(size), height: 1000 } });
    await page.emulateMedia({ media: "print", reducedMotion: "reduce" });
    await page.goto(server.url);
    const paper = await page.evaluateHandle<Paper>("window.doenetPaper");
    const tasks = await layOut(paper, job, printout);
    const options = { diagramScript: assetUrl("diagrams", "script"), publicRoot: settings.url };
    const { missingImages } = await paper.evaluate((script, options) => script.finish(options), options);
    job.note(missingImages.map((address) => missingImage(address, job)));
    const pdf = await printWithPageNumbers(page, paper, job, printout);
    await page.close();
    return { pdf, tasks };
  } catch (error) {
    if (error instanceof ExportStopped) throw error;
    const message = `The browser could not print the ${printout.name}: ${messageOf(error).split("\n")[0]}`;
    const hint = "If the course is very long, export it in pieces with --lesson.";
    throw new ExportStopped(diagnose("print-failed", placeOfPath(job.dir), message, hint));
  } finally {
    server.close();
  }
}

async function layOut(paper: JSHandle<Paper>, job: Job, { name, parts }: Printout): Promise<number> {
  const progress = job.step(`Drawing the ${name}`);
  let tasks = 0;
  for (const [index, { activities = [], ...part }] of parts.entries()) {
    const added: Added = await paper.evaluate((script, part) => script.add(part), part);
    const faults = activities
      .filter(({ key }) => added.failed.includes(key))
      .map(({ place }) => {
        const message = `This activity did not run in variant ${part.lesson?.variant}, so it can't be printed.`;
        return diagnose("print-failed", place, message, 'Run "doenet-course check" to find out why.');
      });
    if (faults.length > 0) throw new ExportStopped(...faults);
    tasks += added.tasks;
    progress(index + 1, parts.length);
  }
  return tasks;
}

function missingImage(address: string, { dir }: Job): Diagnostic {
  const message = `The image "${address.slice(0, 200)}" did not load, so the PDF lacks it.`;
  const hint = "If it is on another site, check your connection, or put a copy beside the lesson.";
  return diagnose("missing-image", placeOfPath(dir), message, hint);
}

/** CSS can't ask Chromium for the page of a link's target, so one printing tells the next. */
async function printWithPageNumbers(
  page: Page,
  paper: JSHandle<Paper>,
  job: Job,
  { name }: Printout,
): Promise<Uint8Array> {
  const numbered = (await page.locator(".page-number").count()) > 0;
  const progress = job.step(`Printing the ${name}`);
  const expected = numbered ? 2 : 1;
  for (let printing = 1; ; printing++) {
    if (printing <= expected) progress(printing - 1, expected);
    const pdf = await page.pdf({ preferCSSPageSize: true, printBackground: true, outline: true, tagged: true });
    const mayChange = numbered && printing < MOST_PRINTINGS;
    if (mayChange && (await paper.evaluate((script, pages) => script.numberPages(pages), await pagesOfTargets(pdf))))
      continue;
    progress(expected, expected);
    return pdf;
  }
}

async function pagesOfTargets(pdf: Uint8Array): Promise<Record<string, number>> {
  const { getDocumentProxy } = await import("unpdf");
  // PDF.js takes the bytes for its own.
  const document = await getDocumentProxy(new Uint8Array(pdf), { verbosity: 0 });
  const pages: Record<string, number> = {};
  const targets = (await document.getDestinations()) as Record<string, [page: { num: number; gen: number }]>;
  for (const [id, [reference]] of Object.entries(targets)) {
    pages[id] = (await document.getPageIndex(reference)) + 1;
  }
  await document.destroy();
  return pages;
}

function filesOf({ course, rendered }: RenderedCourse): SiteFile[] {
  const summaries = new Map([...rendered].map(([lesson, result]) => [lesson, summarizeLesson(result)]));
  return [
    ...[...course.files].map(([url, from]) => ({ url, from })),
    ...siteFiles(course, summaries),
    ...OWN_FILES.map((name) => ({ url: ASSETS_FOLDER + name, from: packagePath(`dist/export/assets/${name}`) })),
  ];
}

function pageOf({ course, rendered }: RenderedCourse, { title, kind, rules }: Printout, size: PaperSize): string {
  const frame = frameOf(course, { url: "", title: plainTitle(title) });
  const viewer = [...rendered.values()].some((result) => summarizeLesson(result).viewer);
  const link = (url: string): string => `<link${htmlAttributes({ rel: "stylesheet", href: relativeUrl("", url) })}>`;
  return `<!doctype html>
<html${htmlAttributes({ lang: frame.lang, dir: frame.dir })} data-theme="light" data-print-live>
<head>
<title>${escapeHtml(title)}</title>
<link rel="icon" href="data:,">
<script>window.doenetHost = { print: { variant: 1 } }</script>
${link(assetUrl("theme", "style"))}
${scriptsOf(course, frame, { viewer })}
<script defer src="${ASSETS_FOLDER}paper.js"></script>
${link(`${ASSETS_FOLDER}paper.css`)}
<style>${[paperRule(size), ...rules].join("\n")}</style>
${course.stylesheets.map(link).join("\n")}
</head>
<body class="${kind}"></body>
</html>`;
}
