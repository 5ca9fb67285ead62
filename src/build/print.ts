import { resolve } from "node:path";
import { readTextFile } from "../course/folder/text/text-file.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { formatForTerminal } from "../diagnostics/terminal.ts";

/** Writes diagnostics to standard error. `texts` holds sources that are in no file, by their name. */
export function printDiagnostics(diagnostics: Diagnostic[], texts: Record<string, string> = {}): void {
  const sources = new Map(Object.entries(texts).map(([file, text]) => [file, text.split("\n")]));
  const linesOf = (file: string): string[] => {
    const lines = sources.get(file) ?? readTextFile(resolve(file)).text.split("\n");
    sources.set(file, lines);
    return lines;
  };
  const color = process.stderr.isTTY === true && process.stderr.hasColors();
  process.stderr.write(formatForTerminal(diagnostics, { linesOf, color }));
}
