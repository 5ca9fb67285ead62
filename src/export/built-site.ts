/** Builds the site that an archive holds, in a folder that lasts as long as the process. */
import { mkdtempSync } from "node:fs";
import { join } from "node:path";
import { type LessonPage, lessonPages } from "../build/site.ts";
import { writeSite } from "../build/write-site.ts";
import type { Course } from "../course/types.ts";
import { realPath } from "../paths.ts";
import { scratchFolder } from "../scratch-folder.ts";
import type { Job } from "./job.ts";

export interface BuiltSite {
  course: Course;
  pages: LessonPage[];
  folder: string;
  /** From the folder, with `/`, sorted. */
  files: string[];
}

export async function buildSite(job: Job): Promise<BuiltSite> {
  const folder = mkdtempSync(join(scratchFolder(), "site-"));
  const { site, diagnostics, files } = await writeSite({ ...job, output: folder, onProgress: job.step("Building") });
  const { course } = site;
  job.note(diagnostics);
  // An archive that the course offers for download must not hold its own last edition.
  const target = realPath(job.output);
  const own = new Set([...course.files].filter(([, from]) => realPath(from) === target).map(([url]) => url));
  return { course, pages: lessonPages(site), folder, files: files.filter((path) => !own.has(path)) };
}
