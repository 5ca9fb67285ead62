import { resolve } from "node:path";
import type { Command } from "commander";
import { DEFAULT_OUTPUT, locateCourse, placeOfPath } from "../build/locations.ts";
import { diagnose } from "../diagnostics/diagnostic.ts";
import { counted } from "../diagnostics/terminal.ts";
import { UsageError } from "../diagnostics/usage-error.ts";
import { isWithin, realPath } from "../paths.ts";
import { courseArgument, type ReportOptions, withReportOptions } from "./options.ts";
import { openCourse } from "./project.ts";
import { report } from "./report.ts";

export function registerBuild(program: Command): void {
  const command = program
    .command("build")
    .description("build a folder of Markdown into a website")
    .addArgument(courseArgument())
    .option("--output <dir>", "the folder to write the site into", DEFAULT_OUTPUT)
    .option("--force", "overwrite files that an earlier build did not write");
  withReportOptions(command).action(async (dir: string, options: ReportOptions & { output: string; force?: true }) => {
    const { output } = options;
    if (command.getOptionValueSource("output") === "default") checkDefaultOutput(dir);
    const { writeSite } = await import("../build/write-site.ts");
    const { site, diagnostics } = await writeSite({
      ...(await openCourse(dir)),
      output: resolve(output),
      force: options.force && "any",
      howToForce: "add --force",
    });
    report(diagnostics, options);
    if (options.format !== "json") console.log(`Built ${counted(site.course.lessons.length, "lesson")} into ${output}`);
  });
}

/** Nothing is written into the course folder unless the command line says so. */
function checkDefaultOutput(dir: string): void {
  if (!isWithin(realPath(locateCourse(dir).dir), realPath(DEFAULT_OUTPUT))) return;
  const message = `The usual output folder, "${DEFAULT_OUTPUT}", would be inside the course folder.`;
  const hint = `Name another, as in "--output ../site", or add "--output ${DEFAULT_OUTPUT}" to allow it.`;
  throw new UsageError(diagnose("output-refused", placeOfPath(resolve(DEFAULT_OUTPUT)), message, hint));
}
