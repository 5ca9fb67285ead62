/** Builds the site that an archive holds, in a folder that lasts as long as the process. */
import { mkdtempSync } from "node:fs";
import { join } from "node:path";
import type { Course } from "../course/types.ts";
import { realPath } from "../paths.ts";
import { buildCourse } from "../preview/serve.ts";
import { scratchFolder } from "../preview/watcher.ts";
import type { Job } from "./job.ts";

export interface BuiltSite {
  course: Course;
  folder: string;
  /** From the folder, with `/`, sorted. */
  files: string[];
}

export async function buildSite({ dir, only, output, step, note }: Job): Promise<BuiltSite> {
  const folder = mkdtempSync(join(scratchFolder(), "site-"));
  const { course, diagnostics, files } = await buildCourse({ dir, only, output: folder, onProgress: step("Building") });
  note(diagnostics);
  // An archive that the course offers for download must not hold its own last edition.
  const target = realPath(output);
  const own = new Set([...course.files].filter(([, from]) => realPath(from) === target).map(([url]) => url));
  return { course, folder, files: files.filter((path) => !own.has(path)) };
}
