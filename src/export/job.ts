/** What every kind of export takes and gives. */

import type { CourseLocation } from "../build/locations.ts";
import type { ProjectSettings } from "../build/project.ts";
import type { Course, Title } from "../course/types.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { plainTitle } from "../site/plan.ts";
import type { Content } from "./output-file.ts";

export type Progress = (done: number, total: number) => void;

export interface Job extends CourseLocation, ProjectSettings {
  output: string;
  /** The path of the one lesson to export. */
  only?: string;
  /** Starts a step of the work. */
  step(label: string): Progress;
  /** Collects what was found, and throws if the export should go no further. */
  note(diagnostics: Diagnostic[]): void;
}

/** The files to write, by their names. */
export type Exporter<Options = unknown> = (job: Job & Options) => Promise<Map<string, Content>>;

/** The export can't be made. Its diagnostics, with those noted before, say why. */
export class ExportStopped extends Error {
  readonly diagnostics: Diagnostic[];

  constructor(...diagnostics: Diagnostic[]) {
    super("The export was stopped.");
    this.diagnostics = diagnostics;
  }
}

/** The course's title, or that of its one lesson. */
export function titleOf(course: Course, { only }: Job): Title {
  return (only === undefined ? undefined : course.lessons[0]?.title) ?? plainTitle(course.title);
}
