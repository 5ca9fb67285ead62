import { existsSync, readFileSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { buffer } from "node:stream/consumers";
import type { Command } from "commander";
import { notFound, placeOfPath } from "../build/locations.ts";
import { printDiagnostics } from "../build/print.ts";
import { decodeText } from "../course/folder/text/decode.ts";
import { tidyDiagnostics } from "../diagnostics/diagnostic.ts";
import { setExitStatus } from "./report.ts";

const STANDARD_INPUT = "-";

export function registerConvert(program: Command): void {
  program
    .command("convert")
    .description("print a lesson as one DoenetML document")
    .argument("<file>", `the lesson, or ${STANDARD_INPUT} for standard input`)
    .action(async (typed: string) => {
      const piped = typed === STANDARD_INPUT;
      const file = piped ? "<stdin>" : placeOfPath(typed).file;
      const decoded = decodeText(piped ? await buffer(process.stdin) : readLesson(typed), file);
      const { convertFile } = await import("./convert-file.ts");
      const converted = convertFile(decoded.text, file, piped ? undefined : resolve(typed));
      const diagnostics = tidyDiagnostics([...decoded.diagnostics, ...converted.diagnostics]);
      process.stdout.write(converted.doenetML.replace(/\n?$/, "\n"));
      printDiagnostics(diagnostics, { [file]: decoded.text });
      setExitStatus(diagnostics);
    });
}

function readLesson(typed: string): Buffer {
  const advice = `Name a Markdown file, or ${STANDARD_INPUT} to read standard input.`;
  if (!existsSync(typed)) throw notFound(typed, `There is no file "${typed}".`, advice);
  if (statSync(typed).isDirectory()) throw notFound(typed, `"${typed}" is a folder, not a file.`, advice);
  return readFileSync(typed);
}
