import { distance } from "fastest-levenshtein";
import type * as z from "zod/mini";
import { type Diagnostic, diagnose } from "../../../diagnostics/diagnostic.ts";
import { didYouMean } from "../../../diagnostics/nearest.ts";
import { readDate } from "./dates.ts";
import { readMacros, type TypedMacros } from "./macros.ts";
import type { Entries, Entry } from "./yaml-entries.ts";

type Schemas = Record<string, z.ZodMiniType>;

export interface Fields<Table extends Schemas> {
  values: { [Name in keyof Table]?: z.output<Table[Name]> };
  /** Settings that were attempted, but whose value can't be trusted. */
  malformed: Set<string>;
  lines: Record<string, number>;
  others: Entry[];
  diagnostics: Diagnostic[];
}

/** A slip in one of these must never publish what was meant to be withheld. */
export const WITHHOLDING_KEYS = ["draft", "release", "solutions"] as const;

function withholds(name: string | undefined): boolean {
  return WITHHOLDING_KEYS.some((key) => key === name);
}

/** Jekyll and Obsidian withhold a page with `published: false`, and moving here must not publish it. */
export function isUnpublished(others: Entry[]): boolean {
  return others.some(({ key, typed }) => /^publish(?:ed)?$/i.test(key) && /^(?:false|no)$/i.test(`${typed}`));
}

/** Checks each entry against its schema, whatever the letter case of its key. `closed` warns of any other key. */
export function checkFields<Table extends Schemas>(
  { entries, unread }: Entries,
  table: Table,
  file: string,
  { closed, subject = "lesson" }: { closed: boolean; subject?: "lesson" | "folder" },
): Fields<Table> {
  const values: Record<string, unknown> = {};
  const fields = { malformed: new Set<string>(), lines: {} as Record<string, number>, others: [] as Entry[] };
  const diagnostics: Diagnostic[] = [];
  const names = Object.keys(table);
  const distrust = (name: string | undefined, message: string): string => {
    if (name) fields.malformed.add(name);
    const what = name === "solutions" ? "Solutions are" : `The ${subject} is`;
    return withholds(name) ? `${message} ${what} withheld until this is mended.` : message;
  };

  for (const entry of entries) {
    const place = { file, line: entry.line };
    const name = names.find((each) => folded(each) === folded(entry.key));
    if (!name) {
      const meant = names.find((each) => isSlipFor(each, folded(entry.key)));
      fields.others.push(entry);
      if (!meant && !closed) continue;
      const hint = meant ? `Did you mean "${meant}"?` : didYouMean(entry.key, names, `Use ${names.join(", ")}.`);
      diagnostics.push(diagnose("setting-unknown", place, distrust(meant, `"${entry.key}" is not a setting.`), hint));
      continue;
    }
    if (entry.typed === null && !withholds(name)) continue;

    const checked = (table[name] as z.ZodMiniType).safeParse(entry.typed);
    if (!checked.success) {
      const message = distrust(name, describeProblem(name, entry.typed));
      diagnostics.push(diagnose("setting-invalid", place, message, checked.error.issues[0]?.message));
      continue;
    }
    if (name in values && JSON.stringify(values[name]) !== JSON.stringify(checked.data)) {
      const message = distrust(name, `"${name}" is set twice, here and on line ${fields.lines[name]}.`);
      diagnostics.push(diagnose("setting-invalid", place, message, "Remove one of them."));
    }
    values[name] = checked.data;
    fields.lines[name] = entry.line;
  }

  for (const { text, line } of unread) {
    const name = names.find((each) => withholds(each) && new RegExp(`\\b${each}\\b`, "i").test(text));
    const hint = "Write each setting as `name: value`, and indent only the lines that belong to the one above.";
    diagnostics.push(diagnose("settings-syntax", { file, line }, distrust(name, "This line can't be read."), hint));
  }
  // An unclosed quote or bracket, or a slip of indentation, makes the next setting part of this one's value.
  for (const { key, typed, line } of entries) {
    const swallowed = /(?:^|\s)(draft|release|solutions): *(?:true|yes|hide|\d{4}-\d\d)/i.exec(String(typed))?.[1];
    const name = swallowed?.toLowerCase();
    if (typeof typed !== "string" || !name || !(name in table) || name in values) continue;
    const message = distrust(name, `"${name}" is part of the value of "${key}".`);
    diagnostics.push(
      diagnose("settings-syntax", { file, line }, message, "Start it on a line of its own, unindented."),
    );
  }
  return { ...fields, values: values as Fields<Table>["values"], diagnostics };
}

/** The `macros` setting by name. Each definition that can't be used adds a warning to `fields`. */
export function macrosIn(
  fields: { values: { macros?: TypedMacros }; lines: Record<string, number>; diagnostics: Diagnostic[] },
  file: string,
): Record<string, string> {
  const { macros, unread } = readMacros(fields.values.macros ?? {});
  for (const text of unread) {
    const hint = "Write `\\R: \\mathbb{R}` or `\\newcommand{\\R}{\\mathbb{R}}`, with no optional argument.";
    const place = { file, line: fields.lines.macros ?? 1 };
    fields.diagnostics.push(diagnose("setting-invalid", place, `The macro ${shortened(text)} can't be read.`, hint));
  }
  return macros;
}

function describeProblem(name: string, typed: unknown): string {
  if (typed === null || typed === "") return `"${name}" has no value.`;
  if (typeof typed !== "string") return `The value of "${name}" does not have the right form.`;
  const date = name === "release" || name === "solutions" ? readDate(typed) : undefined;
  if (date && "problem" in date && /\d/.test(typed)) return `The ${name} date ${shortened(typed)} ${date.problem}.`;
  return `"${name}" can't be ${shortened(typed)}.`;
}

function shortened(text: string): string {
  return `"${text.length > 60 ? `${text.slice(0, 60)}…` : text}"`;
}

function folded(key: string): string {
  return key.toLowerCase().replace(/[\s_-]/g, "");
}

/** Strict, because the keys of other tools must pass in silence: `code` is no slip for `mode`. */
function isSlipFor(name: string, key: string): boolean {
  const target = name.toLowerCase();
  if (target.length < 5 || key[0] !== target[0]) return false;
  if (withholds(name) && new RegExp(`^${target}(?:date|day|time|on|at|after|from)$`).test(key)) return true;
  const sameLetters = [...key].sort().join("") === [...target].sort().join("");
  return distance(key, target) <= (sameLetters ? 2 : 1);
}
