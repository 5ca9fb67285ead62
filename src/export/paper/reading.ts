/** Reads and renders a course for print. */

import { LessonRenderer, type RenderedCourse } from "../../build/lesson-renderer.ts";
import { createCourseLoader } from "../../course/load.ts";
import type { Course, Lesson, OutlineEntry } from "../../course/types.ts";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import type { Job } from "../job.ts";

export interface Reading {
  course: Course;
  rendered: RenderedCourse;
  diagnostics: Diagnostic[];
}

export async function readCourse(
  { dir, projectDir, only, step }: Job,
  { withSolutions = false } = {},
): Promise<Reading> {
  const course = createCourseLoader({ dir, projectDir, only, withSolutions, preview: false })();
  const progress = step(withSolutions ? "Reading solutions" : "Reading");
  let done = 0;
  const rendered = await new LessonRenderer().renderAll(course, () => progress(++done, course.lessons.length));
  return { course, rendered, diagnostics: [course, ...rendered.values()].flatMap((part) => part.diagnostics) };
}

/** The home page and the lessons of the sidebar, in their order. */
export function listedLessons({ home, outline }: Course): Lesson[] {
  const within = ({ lesson, children }: OutlineEntry): Lesson[] => [
    ...(lesson ? [lesson] : []),
    ...children.flatMap(within),
  ];
  return [...(home ? [home] : []), ...outline.flatMap(within)];
}
