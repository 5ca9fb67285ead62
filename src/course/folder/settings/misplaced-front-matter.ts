/** Front matter that is not at the top of its file is text. But where it asks to withhold something, that is done. */
import { type Diagnostic, diagnose } from "../../../diagnostics/diagnostic.ts";
import { checkFields, isUnpublished } from "./fields.ts";
import { FRONT_MATTER_FIELDS } from "./schemas.ts";
import { readYamlEntries } from "./yaml-entries.ts";

const WITHHOLDING_LINE = /^ {0,3}["']?(?:draft|release|solutions|publish(?:ed)?)["']?[^\S\n]*[:：=]/im;
const FENCE = /^ {0,3}(?:-{2,}|[—–][—–-]*|\+{3}|\.{3})\s*$/;
const CODE_FENCE = /^\s*(`{3,}|~{3,})/;
/** "Solutions: 0" counts the solutions of an equation. */
const A_COUNT = /:\s*0\s*$/;
const SETTING = /^\s*(?:["']?[\w-]+["']?\s*[:：=]|- |$)|^\s+\S/;

export interface MisplacedSettings {
  draft?: true;
  release?: string;
  solutions?: string;
  diagnostics: Diagnostic[];
}

/** The settings that withhold, from lines of `body` that look like front matter: beside a fence, or at its very start. */
export function misplacedSettings(body: string, file: string): MisplacedSettings {
  const found: MisplacedSettings = { diagnostics: [] };
  const lines = WITHHOLDING_LINE.test(body) ? withoutCode(body.split("\n")) : [];
  for (const [index, text] of lines.entries()) {
    if (!WITHHOLDING_LINE.test(text)) continue;
    const above = lines.findLast((line, at) => at < index && !SETTING.test(line));
    const below = lines.find((line, at) => at > index && !SETTING.test(line));
    if (above !== undefined && !FENCE.test(above) && !FENCE.test(below ?? "")) continue;
    // A value that can't be read is prose, as in "Solutions: x = 1".
    const { values, others } = checkFields(readYamlEntries(text.trim()), FRONT_MATTER_FIELDS, file, { closed: false });
    const { release, solutions } = values;
    const draft = values.draft || isUnpublished(others);
    const withholdsSolutions = solutions !== undefined && solutions !== "show" && !A_COUNT.test(text);
    if (draft) found.draft = true;
    else if (release) found.release = release;
    else if (withholdsSolutions) found.solutions = solutions;
    else continue;
    const message = `"${text.trim()}" is not in the front matter, but it may be meant to be, so it is obeyed.`;
    const hint = "Front matter goes at the very top of the file, between two lines of three hyphens.";
    found.diagnostics.push(diagnose("withheld-in-doubt", { file, line: index + 1 }, message, hint));
  }
  return found;
}

/** The lines, with a word of prose for each line of fenced code. */
function withoutCode(lines: string[]): string[] {
  let open: string | undefined;
  return lines.map((line) => {
    const marks = CODE_FENCE.exec(line)?.[1];
    const isCode = open !== undefined || marks !== undefined;
    if (open === undefined) open = marks;
    else if (marks?.startsWith(open)) open = undefined;
    return isCode ? "code" : line;
  });
}
