import { type Diagnostic, diagnose } from "../../../diagnostics/diagnostic.ts";
import { urlOfPermalink } from "../addresses/permalink.ts";
import { cleanText } from "../text/decode.ts";
import type { FrontMatter } from "../types.ts";
import { checkFields, isUnpublished, macrosIn, WITHHOLDING_KEYS } from "./fields.ts";
import { findFrontMatter } from "./front-matter-block.ts";
import { isOpen, type Schedule, scheduleOf } from "./schedule.ts";
import { FRONT_MATTER_FIELDS } from "./schemas.ts";
import { readYamlEntries } from "./yaml-entries.ts";

/** A Markdown file, read without regard to its course or to the date. */
export interface LessonText {
  body: string;
  frontMatter: FrontMatter;
  release?: Schedule;
  solutions?: Schedule;
  /** The URL that `permalink` names, or `false` for no page. */
  permalink?: string | false;
  diagnostics: Diagnostic[];
}

/** For a lesson that has no course around it. Dates are days in UTC. */
export function splitFrontMatter(
  text: string,
  file: string,
): { body: string; frontMatter: FrontMatter; showSolutions: boolean; diagnostics: Diagnostic[] } {
  const { body, frontMatter, solutions, diagnostics } = readLessonText(cleanText(text), file);
  return { body, frontMatter, showSolutions: isOpen(solutions, new Date(), "UTC"), diagnostics };
}

export function readLessonText(text: string, file: string): LessonText {
  const block = findFrontMatter(text);
  const entries = block ? readYamlEntries(block.yaml, block.start + 2) : { entries: [], unread: [] };
  const fields = checkFields(entries, FRONT_MATTER_FIELDS, file, { closed: false });
  const { values, malformed, others, diagnostics } = fields;

  const place = { file, line: (block?.start ?? 0) + 1 };
  if (block && !block.closed) {
    const hint = `Put a line of three hyphens after line ${block.end}.`;
    diagnostics.push(diagnose("settings-syntax", place, "The front matter is never closed.", hint));
  }
  if (block && /^(?:js|javascript|node)$/.test(block.language)) {
    const message = "Front matter in JavaScript is never run. Its plain values were read as YAML.";
    diagnostics.push(diagnose("settings-syntax", place, message, "Open it with `---` alone, and write it in YAML."));
    for (const name of WITHHOLDING_KEYS) {
      if (!(name in values) && new RegExp(`\\b${name}\\b`, "i").test(block.yaml)) malformed.add(name);
    }
  }

  const frontMatter: FrontMatter = {
    title: values.title || undefined,
    description: values.description || undefined,
    order: values.order,
    hidden: values.hidden ?? false,
    draft: malformed.has("draft") || (values.draft ?? isUnpublished(others)),
    mode: values.mode ?? "page",
    macros: macrosIn(fields, file),
    lang: values.lang,
    toc: values.toc ?? true,
    layout: values.layout || undefined,
    other: Object.fromEntries(others.map(({ key, value }) => [key, value])),
    lines: { ...Object.fromEntries(others.map(({ key, line }) => [key, line])), ...fields.lines },
  };
  return {
    body: block ? blankFirstLines(text, block.end) : text,
    frontMatter,
    release: scheduleOf(values.release, malformed.has("release")),
    solutions: scheduleOf(values.solutions, malformed.has("solutions")),
    permalink: permalinkOf(values.permalink),
    diagnostics,
  };
}

/** The URL that a checked `permalink` names, or `false` for no page. */
export function permalinkOf(setting: string | false | undefined): LessonText["permalink"] {
  return setting === false ? false : setting ? urlOfPermalink(setting) : undefined;
}

function blankFirstLines(text: string, count: number): string {
  let offset = 0;
  for (let line = 0; line < count; line++) {
    offset = text.indexOf("\n", offset) + 1;
    if (offset === 0) return "\n".repeat(line);
  }
  return "\n".repeat(count) + text.slice(offset);
}
