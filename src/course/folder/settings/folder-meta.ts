import type { Diagnostic } from "../../../diagnostics/diagnostic.ts";
import { checkFields, isUnpublished } from "./fields.ts";
import { type Schedule, scheduleOf } from "./schedule.ts";
import { FOLDER_FIELDS } from "./schemas.ts";
import type { Entries } from "./yaml-entries.ts";

export interface FolderMeta {
  title?: string;
  order?: number;
  collapsed?: boolean;
  hidden?: boolean;
  draft?: boolean;
  release?: Schedule;
  solutions?: Schedule;
  diagnostics: Diagnostic[];
}

const STRING = String.raw`"(?:[^"\\\n]|\\.)*"|[“”„][^“”\n]*[“”]|'[^'\n]*'|‘[^‘\n]*?’(?!\p{L})`;
const NESTED = String.raw`\{[^{}]*\}|\[[^[\]]*\]`;
const BARE = String.raw`(?:[^\s,{}/]|,(?=\d)|[^\S\n]+(?=[^\s,{}/]))+`;
const MEMBER = new RegExp(String.raw`(${STRING}|[\w$-]+)\s*:\s*(${STRING}|${NESTED}|${BARE})`, "uy");
const FILLER = /(?:[\s,{}]|\/\/.*|\/\*[^*]*\*\/)*/y;

/** Reads the text of a `_meta.json`. It forgives what people do to JSON: comments, stray commas, any quotes or none. */
export function readFolderMeta(text: string, file: string): FolderMeta {
  const fields = checkFields(readMembers(text), FOLDER_FIELDS, file, { closed: true, subject: "folder" });
  const { values, malformed, others, diagnostics } = fields;
  return {
    ...values,
    title: values.title || undefined,
    draft: malformed.has("draft") || isUnpublished(others) || values.draft,
    release: scheduleOf(values.release, malformed.has("release")),
    solutions: scheduleOf(values.solutions, malformed.has("solutions")),
    diagnostics,
  };
}

function readMembers(text: string): Entries {
  const result: Entries = { entries: [], unread: [] };
  let [position, line] = [0, 1];
  const take = (pattern: RegExp) => {
    pattern.lastIndex = position;
    const match = pattern.exec(text);
    position += match?.[0].length ?? 0;
    line += (match?.[0].split("\n").length ?? 1) - 1;
    return match;
  };
  for (take(FILLER); position < text.length; take(FILLER)) {
    const start = line;
    const [, key, value] = take(MEMBER) ?? [];
    if (key === undefined || value === undefined) {
      result.unread.push({ text: take(/[^\n]+/y)?.[0] ?? "", line: start });
    } else if (unquoted(key) !== "$schema") {
      const typed = value === "null" ? null : /^[[{]/.test(value) ? [value] : unquoted(value);
      result.entries.push({ key: unquoted(key), line: start, value: typed, typed });
    }
  }
  return result;
}

function unquoted(token: string): string {
  if (!/^["“”„'‘].*["“”'’]$/.test(token)) return token;
  // In "$\beta$" JSON would read a backspace.
  if (token.startsWith('"') && !/\$[^$]*(?<!\\)\\(?!u[\dA-Fa-f]{4})[A-Za-z]{2}/.test(token)) {
    try {
      return JSON.parse(token);
    } catch {}
  }
  return token.slice(1, -1);
}
