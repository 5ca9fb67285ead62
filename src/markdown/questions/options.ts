/** Reads what stands in braces after a blank, and on the task or part around it. */
import { didYouMean } from "../../diagnostics/nearest.ts";
import type { BraceAttributes } from "../attributes.ts";
import { refuse } from "./fault.ts";

export type Options = BraceAttributes["options"];

const FOR_ANY = ["attempts", "weight", "label"];
export const KEY_OPTIONS: readonly string[] = ["exact", "unordered", "case", "accept", "reject", ...FOR_ANY];
export const DROP_DOWN_OPTIONS: readonly string[] = ["shuffle", ...FOR_ANY];
export const BLANK_OPTIONS: readonly string[] = [...KEY_OPTIONS, "shuffle"];

export function refuseUnknownOptions(
  { options, classes }: BraceAttributes,
  known: readonly string[],
  what: string,
): void {
  const typed = [...Object.keys(options).map((key) => key.replace(/\.\d+$/, "")), ...classes.map((name) => `.${name}`)];
  const unknown = typed.find((key) => !known.includes(key));
  if (unknown)
    refuse(`${what} has no option "${unknown}".`, didYouMean(unknown, known, `It takes #id, ${known.join(", ")}.`));
}

export function flagOf(options: Options, name: string): boolean | undefined {
  const value = options[name];
  if (value === undefined || value === true) return value;
  if (!/^(true|yes|false|no)$/i.test(value)) refuse(`${name} takes no value.`, `Write {${name}} alone.`);
  return /^[ty]/i.test(value);
}

export function textOf(options: Options, name: string): string | undefined {
  const value = options[name];
  if (value === true || value?.trim() === "")
    refuse(`${name} needs a value.`, `Write it in quotes, as in {${name}="…"}.`);
  return value;
}

export function attemptsOf({ attempts }: Options): number | undefined {
  if (attempts === undefined) return undefined;
  if (!/^[1-9]\d{0,8}$/.test(String(attempts)))
    refuse("attempts must be a whole number, 1 or more.", "Write {attempts=3}.");
  return Number(attempts);
}

export function weightOf({ weight }: Options): number | undefined {
  if (weight === undefined) return undefined;
  if (!/^(\d{1,9}(\.\d{1,6})?|\.\d{1,6})$/.test(String(weight))) {
    refuse("weight must be a number, 0 or more.", "Write {weight=2}, or {weight=0.5} with a decimal point.");
  }
  return Number(weight);
}

export function checkTaskOptions(options: Options): void {
  attemptsOf(options);
  weightOf(options);
  for (const flag of ["multiple", "partial", "shuffle"]) flagOf(options, flag);
}

/** The id becomes a Doenet name, so that conditions can refer to the answer. */
export function idOf({ id }: BraceAttributes): string | undefined {
  if (id === undefined || /^[A-Za-z][\w-]*$/.test(id)) return id;
  refuse(`"${id}" can't be the id of a blank.`, "Start with a Latin letter, and use only letters, digits, - and _.");
}
