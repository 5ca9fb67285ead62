import { CODES, type Code } from "./codes.ts";

export interface Place {
  file: string;
  /** From 1, at the top of the file, front matter included. */
  line: number;
  column?: number;
}

export interface Diagnostic extends Place {
  severity: "error" | "warning";
  code: string;
  message: string;
  hint?: string;
}

export function diagnose(code: Code, place: Place, message: string, hint?: string): Diagnostic {
  const { file, line, column } = place;
  const { severity } = CODES[code];
  return { file, line, ...(column ? { column } : {}), severity, code, message, ...(hint ? { hint } : {}) };
}

/** Orders by place and drops repeats: an embedded note is reported by every page that shows it. */
export function tidyDiagnostics(diagnostics: Iterable<Diagnostic>): Diagnostic[] {
  const distinct = new Map<string, Diagnostic>();
  for (const each of diagnostics) distinct.set(`${each.file}:${each.line}:${each.code}:${each.message}`, each);
  return [...distinct.values()].sort((a, b) => a.file.localeCompare(b.file, "en") || a.line - b.line);
}
