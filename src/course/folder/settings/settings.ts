import { type Diagnostic, diagnose } from "../../../diagnostics/diagnostic.ts";
import { didYouMean } from "../../../diagnostics/nearest.ts";
import { LABELS } from "../../../labels/labels.ts";
import type { CourseSettings } from "../types.ts";
import { LATEST_TIME_ZONE } from "./dates.ts";
import { checkFields, macrosIn } from "./fields.ts";
import { type Schedule, scheduleOf } from "./schedule.ts";
import { COURSE_FIELDS } from "./schemas.ts";
import { readYamlEntries } from "./yaml-entries.ts";

export interface SettingsFile {
  /** With `customCss` as typed. */
  settings: CourseSettings;
  solutions?: Schedule;
  lines: Record<string, number>;
  diagnostics: Diagnostic[];
}

/** Reads the text of `course.yml`. An empty text gives the defaults. */
export function readSettings(text: string, file: string): SettingsFile {
  const fields = checkFields(readYamlEntries(text), COURSE_FIELDS, file, { closed: true });
  const { values, malformed, lines, diagnostics } = fields;

  const labels: Record<string, string> = {};
  for (const [typed, label] of Object.entries(values.labels ?? {})) {
    const name = Object.keys(LABELS).find((each) => each.toLowerCase() === typed.toLowerCase());
    if (name) {
      labels[name] = label;
      continue;
    }
    const hint = didYouMean(typed, Object.keys(LABELS), "The manual lists the labels' names.");
    diagnostics.push(
      diagnose("setting-unknown", { file, line: lines.labels ?? 1 }, `"${typed}" is not a label.`, hint),
    );
  }

  const settings: CourseSettings = {
    id: values.id || undefined,
    title: values.title || undefined,
    description: values.description || undefined,
    lang: values.lang ?? "en",
    url: values.url?.replace(/\/?$/, "/"),
    editUrl: values.editUrl,
    macros: macrosIn(fields, file),
    labels,
    customCss: [values.customCss ?? []].flat(),
    timezone: malformed.has("timezone") ? LATEST_TIME_ZONE : (values.timezone ?? "UTC"),
    doubleDollar: values.doubleDollar ?? "display",
    ruby: values.ruby,
    starComments: values.starComments ?? false,
    embedOrigins: [values.embedOrigins ?? []].flat().map((address) => new URL(address).origin),
  };
  return { settings, solutions: scheduleOf(values.solutions, malformed.has("solutions")), lines, diagnostics };
}
