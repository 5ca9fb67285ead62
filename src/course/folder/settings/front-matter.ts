import matter from "gray-matter";
import { type Diagnostic, diagnose } from "../../../diagnostics/diagnostic.ts";
import { urlOfPermalink } from "../addresses/permalink.ts";
import { cleanText } from "../text/decode.ts";
import type { FrontMatter } from "../types.ts";
import { checkFields, isUnpublished, macrosIn, WITHHOLDING_KEYS } from "./fields.ts";
import { type FrontMatterBlock, findFrontMatter } from "./front-matter-block.ts";
import { misplacedSettings } from "./misplaced-front-matter.ts";
import { isOpen, type Schedule, scheduleOf } from "./schedule.ts";
import { FRONT_MATTER_FIELDS } from "./schemas.ts";
import { type Entries, readYamlEntries } from "./yaml-entries.ts";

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

const NO_ENTRIES: Entries = { entries: [], unread: [] };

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
  const { entries, yaml, body } = block ? splitBlock(block) : { entries: NO_ENTRIES, yaml: "", body: text };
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
      if (!(name in values) && new RegExp(`\\b${name}\\b`, "i").test(yaml)) malformed.add(name);
    }
  }

  const misplaced = misplacedSettings(body, file);
  diagnostics.push(...misplaced.diagnostics);
  const disagree = (key: "release" | "solutions") => new Set([values[key], misplaced[key], undefined]).size > 2;
  // A project's own templates may read `aliases` too.
  const passedOn = [...others, ...entries.entries.filter(({ key }) => key === "aliases")];
  const frontMatter: FrontMatter = {
    title: values.title || undefined,
    description: values.description || undefined,
    order: values.order,
    hidden: values.hidden ?? false,
    draft: malformed.has("draft") || misplaced.draft || (values.draft ?? isUnpublished(others)),
    mode: values.mode ?? "page",
    macros: macrosIn(fields, file),
    lang: values.lang,
    toc: values.toc ?? true,
    layout: values.layout || undefined,
    aliases: [values.aliases ?? []].flat().flatMap((alias) => alias?.trim() || []),
    other: Object.fromEntries(passedOn.map(({ key, value }) => [key, value])),
    lines: { ...Object.fromEntries(others.map(({ key, line }) => [key, line])), ...fields.lines },
  };
  return {
    body,
    frontMatter,
    release: scheduleOf(values.release ?? misplaced.release, malformed.has("release") || disagree("release")),
    solutions: scheduleOf(values.solutions ?? misplaced.solutions, malformed.has("solutions") || disagree("solutions")),
    permalink: permalinkOf(values.permalink),
    diagnostics,
  };
}

/** The URL that a checked `permalink` names, or `false` for no page. */
export function permalinkOf(setting: string | false | undefined): LessonText["permalink"] {
  return setting === false ? false : setting ? urlOfPermalink(setting) : undefined;
}

/** Blank lines stand for the front matter in the body, so that line numbers hold. */
function splitBlock({ mended, start, end }: FrontMatterBlock): { entries: Entries; yaml: string; body: string } {
  let entries = NO_ENTRIES;
  const yaml = (source: string): object => {
    // gray-matter passes on the line break that ends the opening fence.
    entries = readYamlEntries(source.slice(1), start + 2);
    return entries;
  };
  // Its own engine for JavaScript runs code. The mended fence names no language, and every engine is replaced besides.
  const file = matter(mended, { engines: { yaml, json: yaml, javascript: yaml } });
  return { entries, yaml: file.matter, body: "\n".repeat(end) + file.content };
}
