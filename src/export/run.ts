/** Checks what an export is asked for, makes it, and writes it only if the course is sound. */
import { join, parse, resolve } from "node:path";
import { readFolder } from "../build/course-reader.ts";
import { type CourseLocation, placeOfPath } from "../build/locations.ts";
import type { ProjectSettings } from "../build/project.ts";
import { readingOrder } from "../course/outline.ts";
import { type Diagnostic, diagnose } from "../diagnostics/diagnostic.ts";
import { didYouMean } from "../diagnostics/nearest.ts";
import { UsageError } from "../diagnostics/usage-error.ts";
import { isWithin, realPath } from "../paths.ts";
import { ExportStopped, type Job } from "./job.ts";
import { EXPORT_KINDS, type ExportKind } from "./kinds.ts";
import { checkOutputFile, refuseOutput, replaceFiles } from "./output-file.ts";
import type { PaperOptions } from "./paper/printer.ts";

export interface ExportRequest extends PaperOptions, Pick<Job, "output" | "step"> {
  kind: ExportKind;
  course: CourseLocation & ProjectSettings;
  /** One lesson, as it was typed. */
  lesson?: string;
  variants: number;
  /** The answer key's file, or false for none. By default it lies beside the worksheet. */
  key?: string | false;
  strict?: boolean;
}

/** No file is written if there is an error, or with `strict` a warning. */
export async function exportCourse(request: ExportRequest): Promise<{ written: string[]; diagnostics: Diagnostic[] }> {
  const { example, file, load } = EXPORT_KINDS[request.kind];
  const location = request.course;
  checkOutputFile(location.dir, request.output, file, `--output ${example}`);
  const keyFile = request.kind === "worksheet" ? keyFileFor(request, location.dir) : undefined;

  const diagnostics: Diagnostic[] = [];
  const note = (found: Diagnostic[]): void => {
    for (const each of found) diagnostics.push(each);
    if (found.some(({ severity }) => request.strict || severity === "error")) throw new ExportStopped();
  };
  try {
    const only = request.lesson === undefined ? undefined : await findLesson(location, request.lesson);
    const files = await (await load())({ ...request, ...location, only, keyFile, note });
    await replaceFiles(files);
    return { written: [...files.keys()], diagnostics };
  } catch (error) {
    if (!(error instanceof ExportStopped)) throw error;
    return { written: [], diagnostics: [...diagnostics, ...error.diagnostics] };
  }
}

function keyFileFor({ key, output }: ExportRequest, courseDir: string): string | undefined {
  if (key === false) return undefined;
  const { dir, name, ext } = parse(output);
  const file = key ?? join(dir, `${name}-key${ext}`);
  checkOutputFile(courseDir, file, "pdf", "--key answers.pdf");
  const hint = "Name another file with --key, or make no answer key with --no-key.";
  if (realPath(file) === realPath(output)) refuseOutput(file, "would hold both the worksheet and its answer key", hint);
  const published = realPath(join(courseDir, "public"));
  if (isWithin(published, realPath(file))) refuseOutput(file, "would publish the answer key with the site", hint);
  return file;
}

/** By its file, from the working directory or from the course folder, or by its name as a wikilink would give it. */
async function findLesson(course: ExportRequest["course"], typed: string): Promise<string> {
  const { dir } = course;
  const folder = await readFolder({ ...course, preview: false });
  const lessons = readingOrder(folder.root);
  const lookup = folder.findByName(typed, "");
  const lesson =
    lessons.find(({ path }) => realPath(join(dir, path)) === realPath(resolve(typed))) ??
    lessons.find(({ path }) => "found" in lookup && path === lookup.found) ??
    lessons.find(({ url }) => url !== "" && url.replace(/\/$/, "") === typed.replace(/^\/|\/$/g, ""));
  if (!lesson) {
    const advice = "Name a lesson's file. To export a folder of lessons, give it in place of the course folder.";
    const hint =
      "ambiguous" in lookup
        ? `Name one of them: ${lookup.ambiguous.join(", ")}.`
        : didYouMean(
            typed,
            lessons.flatMap(({ path, file }) => [path, file]),
            advice,
          );
    const message = `"${placeOfPath(dir).file}" has ${"ambiguous" in lookup ? "more than one" : "no"} lesson "${typed}".`;
    throw new UsageError(diagnose("path-not-found", { file: typed, line: 1 }, message, hint));
  }
  if (lesson.status === "published") return lesson.path;

  const [field, reason] = lesson.withheldAs === "draft" ? ["draft", "is a draft"] : ["release", "is not released yet"];
  const place = { file: lesson.file, line: lesson.frontMatter.lines[field] ?? 1 };
  const hint = `To export it, remove "${field}" from its front matter, or from its folder's settings. "hidden: true" keeps a lesson out of the sidebar, but not off the site.`;
  throw new ExportStopped(diagnose("nothing-to-export", place, `This lesson ${reason}, so it is in no export.`, hint));
}
