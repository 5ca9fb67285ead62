import { printDiagnostics } from "../build/print.ts";
import { type Diagnostic, tidyDiagnostics } from "../diagnostics/diagnostic.ts";
import { formatJson } from "../diagnostics/json.ts";
import type { ReportOptions } from "./options.ts";

/** Prints a command's diagnostics and sets its exit status. `more` goes into the JSON beside them. */
export function report(found: Diagnostic[], options: ReportOptions, more?: Record<string, unknown>): void {
  const diagnostics = tidyDiagnostics(found);
  if (options.format === "json") process.stdout.write(formatJson(diagnostics, more));
  else printDiagnostics(diagnostics);
  setExitStatus(diagnostics, options);
}

export function setExitStatus(diagnostics: Diagnostic[], { strict }: ReportOptions = {}): void {
  if (diagnostics.some(({ severity }) => strict || severity === "error")) process.exitCode = 1;
}
