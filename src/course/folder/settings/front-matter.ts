import { type Diagnostic, diagnose } from "../../../diagnostics/diagnostic.ts";
import { urlOfPermalink } from "../addresses/permalink.ts";
import { cleanText } from "../text/decode.ts";
import type { FrontMatter } from "../types.ts";
import { checkFields, macrosIn } from "./fields.ts";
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
    for (const name of ["draft", "release", "solutions"] as const) {
      if (!(name in values) && new RegExp(`\\b${name}\\b`, "i").test(block.yaml)) malformed.add(name);
    }
  }

  // Jekyll and Obsidian withhold a page this way, and moving here must not publish it.
  const unpublished = others.some(
    ({ key, typed }) => /^publish(?:ed)?$/i.test(key) && /^(?:false|no)$/i.test(`${typed}`),
  );
  const frontMatter: FrontMatter = {
    title: values.title || undefined,
    description: values.description || undefined,
    order: values.order,
    hidden: values.hidden ?? false,
    draft: malformed.has("draft") || (values.draft ?? unpublished),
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
    permalink: values.permalink === false ? false : values.permalink ? urlOfPermalink(values.permalink) : undefined,
    diagnostics,
  };
}

function blankFirstLines(text: string, count: number): string {
  let offset = 0;
  for (let line = 0; line < count; line++) {
    offset = text.indexOf("\n", offset) + 1;
    if (offset === 0) return "\n".repeat(line);
  }
  return "\n".repeat(count) + text.slice(offset);
}
