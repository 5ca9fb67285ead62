import { statSync } from "node:fs";
import { constants } from "node:os";
import { Argument, type Command, Option } from "commander";
import { EXPORT_KINDS, type ExportKind } from "../export/kinds.ts";
import type { ExportRequest } from "../export/run.ts";
import { courseArgument, type ReportOptions, wholeNumber, withReportOptions } from "./options.ts";
import { progressBar } from "./progress.ts";
import { openCourse } from "./project.ts";
import { report } from "./report.ts";

type Options = ReportOptions & Omit<ExportRequest, "kind" | "course" | "step">;

/** Doenet gives an activity no more. */
const MOST_VARIANTS = 1000;

export function registerExport(program: Command): void {
  const kinds = Object.entries(EXPORT_KINDS).map(([name, { summary }]) => `  ${name.padEnd(13)}${summary}`);
  const command = program
    .command("export")
    .description("package the course for an LMS or a server, or print it")
    .addArgument(new Argument("<kind>", "what to make").choices(Object.keys(EXPORT_KINDS)))
    .addArgument(courseArgument())
    .requiredOption("--output <file>", "the file to write")
    .option("--lesson <file>", "export this lesson alone")
    .addOption(
      new Option("--paper <size>", "for pdf and worksheet (default: by the course's lang)").choices(["a4", "letter"]),
    )
    .option("--variants <n>", "how many versions of a worksheet", wholeNumber(1, MOST_VARIANTS), 1)
    .option("--key <file>", 'the answer key of a worksheet (default: its name with "-key")')
    .option("--no-key", "make no answer key")
    .addHelpText("after", `\nKinds:\n${kinds.join("\n")}`);

  withReportOptions(command).action(async (kind: ExportKind, dir: string, options: Options) => {
    checkUsage(command, kind, dir);
    // Exiting, unlike being killed, removes unfinished files and ends the browser.
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
      process.once(signal, () => process.exit(128 + constants.signals[signal]));
    }
    const { exportCourse } = await import("../export/run.ts");
    const { written, diagnostics } = await exportCourse({
      ...options,
      kind,
      course: await openCourse(dir),
      step: progressBar,
    });
    report(diagnostics, options);
    if (options.format === "json") return;
    if (written.length > 0) console.log(`Wrote ${written.join(" and ")}`);
    else console.error("Nothing was exported.");
    const chosen = EXPORT_KINDS[kind];
    if (written.length > 0 && "advice" in chosen) console.log(chosen.advice);
  });
}

function checkUsage(command: Command, kind: ExportKind, dir: string): void {
  for (const option of ["paper", "variants", "key"]) {
    const takers = Object.entries(EXPORT_KINDS).filter(([, { options }]) => (options as string[]).includes(option));
    if (command.getOptionValueSource(option) !== "cli" || takers.some(([name]) => name === kind)) continue;
    command.error(`error: --${option} is for ${takers.map(([name]) => name).join(" and ")}, not for ${kind}.`);
  }
  if (statSync(dir, { throwIfNoEntry: false })?.isFile()) {
    command.error(
      `error: "${dir}" is a file. To export one lesson, name its course's folder and add --lesson "${dir}".`,
    );
  }
}
