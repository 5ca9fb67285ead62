/** The site as one SCORM item, behind a launch page that talks to the LMS. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { placeOfPath } from "../../build/locations.ts";
import type { Course } from "../../course/types.ts";
import { outputPathOf, relativeUrl } from "../../course/urls.ts";
import { type Diagnostic, diagnose } from "../../diagnostics/diagnostic.ts";
import { escapeHtml, htmlAttributes, scriptJson } from "../../html/escape.ts";
import { SCORM_LABELS } from "../../labels/export.ts";
import { packagePath } from "../../package-files.ts";
import { aliasesOf } from "../../site/aliases.ts";
import { ASSETS_FOLDER } from "../../site/assets.ts";
import { directionOf } from "../../site/direction.ts";
import { type LessonSummary, summarizeLesson } from "../../site/files.ts";
import { type BuiltSite, buildSite } from "../built-site.ts";
import { type Exporter, type Job, titleOf } from "../job.ts";
import { zipOf } from "../zip.ts";
import type { LaunchData, Scored, ScormVersion } from "./launch-data.ts";
import { MANIFEST, scormManifest } from "./manifests.ts";
import { lmsEntries, pageUrls } from "./pages.ts";

const LAUNCH_PAGE = "doenet-launch.html";
/** Up to this many activities, `suspend_data` has room for an entry for each. */
export const MOST_ENTRIES = 399;
/** Up to this many, it has room for a digit for each. */
export const MOST_GRADED = 3900;

export function scormExporter(version: ScormVersion): Exporter {
  return async (job) => {
    const site = await buildSite(job);
    const { course } = site;
    const scored = scoredIn(site, job);
    job.note(roomFor(scored, job.dir));

    const title = titleOf(course, job).text;
    const first = job.only === undefined ? "" : (course.lessons[0]?.url ?? "");
    const urls = [...new Set([first, ...pageUrls(course)])];
    const labels = Object.keys(SCORM_LABELS).map((name) => [name, course.labels[name as keyof typeof SCORM_LABELS]]);
    const data: LaunchData = {
      id: JSON.stringify([course.settings.id ?? course.title, first]),
      version,
      pages: urls.map((url) => [url, relativeUrl("", outputPathOf(url))]),
      aliases: [...aliasesOf(course).byLesson],
      scored,
      labels: Object.fromEntries(labels),
    };
    const entries = [
      { path: LAUNCH_PAGE, text: () => launchPage(course, title, data) },
      ...lmsEntries(site, hostScript).filter(({ path }) => path !== LAUNCH_PAGE && path !== MANIFEST),
    ];
    const paths = entries.map(({ path }) => path);
    const manifest = { path: MANIFEST, text: () => scormManifest(version, title, LAUNCH_PAGE, paths) };
    return new Map([[job.output, zipOf([manifest, ...entries], placeOfPath(job.dir), job.step("Packing"))]]);
  };
}

/** The same activities as on the progress page, so that the two agree. A hidden lesson counts only by itself. */
function scoredIn({ pages, folder }: BuiltSite, { only }: Job): Scored[] {
  const lessons: { url: string; activities: LessonSummary["graded"] }[] =
    only === undefined
      ? JSON.parse(readFileSync(join(folder, ASSETS_FOLDER, "course.json"), "utf8")).lessons
      : pages.map(({ lesson, rendered }) => ({ url: lesson.url, activities: summarizeLesson(rendered).graded }));
  const graded = lessons.flatMap(({ url, activities }) =>
    activities.filter(({ weight }) => weight > 0).map(({ key, weight }) => ({ lesson: url, key, weight })),
  );
  return graded.length > 0 ? graded : lessons.map(({ url }) => ({ lesson: url, key: "", weight: 1 }));
}

export function roomFor({ length }: Scored[], dir: string): Diagnostic[] {
  const advice = "Export each lesson with --lesson, or each folder of lessons, as a package of its own.";
  if (length > MOST_GRADED) {
    const message = `An LMS has room for the scores of ${MOST_GRADED} activities in one package, and this has ${length}.`;
    return [diagnose("package-too-large", placeOfPath(dir), message, advice)];
  }
  if (length <= MOST_ENTRIES) return [];
  const message =
    `This package has ${length} graded activities, and an LMS has room to name ${MOST_ENTRIES}. ` +
    "If you replace it with one whose activities differ, students keep their grades but may have to redo work to raise them.";
  return [diagnose("package-crowded", placeOfPath(dir), message, advice)];
}

/**
 * A page that is opened by itself would report nothing, and would share its saved work with every other student. So it
 * goes to the launch page, and has a learner of its own for the moment that this takes.
 */
function hostScript(url: string): string {
  const launch = scriptJson(`${relativeUrl(url, LAUNCH_PAGE)}#${relativeUrl("", outputPathOf(url))}`);
  return (
    "try{window.doenetHost=parent.doenetHost}catch{}" +
    `if(!window.doenetHost){window.doenetHost={learner:"-"};location.replace(${launch}+location.hash)}`
  );
}

function launchPage({ settings: { lang } }: Course, title: string, data: LaunchData): string {
  const read = (name: string): string => readFileSync(packagePath(`dist/export/assets/${name}`), "utf8").trim();
  return `<!doctype html>
<html${htmlAttributes({ lang, dir: directionOf(lang) })}>
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(title)}</title>
<style>${read("launch.css")}</style>
</head>
<body>
<p role="alert"></p>
<iframe${htmlAttributes({ title, allow: "fullscreen; clipboard-write" })}></iframe>
<script type="application/json" id="doenet-launch">${scriptJson(data)}</script>
<script>${read("launch.js")}</script>
</body>
</html>
`;
}
