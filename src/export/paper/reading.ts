/** Reads and renders a course for print. */

import { CourseReader, type RenderedCourse } from "../../build/course-reader.ts";
import type { Course, Lesson, OutlineEntry } from "../../course/types.ts";
import type { Job } from "../job.ts";

/** The course as it is published, or `withSolutions` as an answer key needs it. */
export function readCourse(job: Job, { withSolutions = false } = {}): Promise<RenderedCourse> {
  const onProgress = job.step(withSolutions ? "Reading solutions" : "Reading");
  return new CourseReader().read({ ...job, withSolutions, preview: false, onProgress });
}

/** The home page and the lessons of the sidebar, in their order. */
export function listedLessons({ home, outline }: Course): Lesson[] {
  const within = ({ lesson, children }: OutlineEntry): Lesson[] => [
    ...(lesson ? [lesson] : []),
    ...children.flatMap(within),
  ];
  return [...(home ? [home] : []), ...outline.flatMap(within)];
}
