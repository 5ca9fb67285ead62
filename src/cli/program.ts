/** The `doenet-course` command. Each subcommand loads its code only when it runs. */
import { Command, CommanderError } from "commander";
import { placeOfPath } from "../build/locations.ts";
import { OutputBlocked } from "../build/output-blockers.ts";
import { type Diagnostic, diagnose } from "../diagnostics/diagnostic.ts";
import { UsageError } from "../diagnostics/usage-error.ts";
import { registerBuild } from "./build.ts";
import { registerCheck } from "./check.ts";
import { registerConvert } from "./convert.ts";
import { registerExport } from "./export.ts";
import { registerInit } from "./init.ts";
import type { ReportOptions } from "./options.ts";
import { OWN_PACKAGE } from "./own-package.ts";
import { report } from "./report.ts";
import { registerServe } from "./serve.ts";

const WRONG_USAGE = 2;

export function createProgram(): Command {
  const { version, description } = OWN_PACKAGE;
  const program = new Command("doenet-course")
    .description(description)
    .version(version)
    .showHelpAfterError("Add --help to see how to use it.")
    .exitOverride();
  registerInit(program);
  registerBuild(program);
  registerServe(program);
  registerConvert(program);
  registerCheck(program);
  registerExport(program);
  return program;
}

/** Runs a command line and sets the exit status. Only a fault of our own is thrown. */
export async function runProgram(argv: string[]): Promise<void> {
  let options: ReportOptions = {};
  const program = createProgram().hook("preAction", (_, command) => {
    options = command.opts();
  });
  try {
    await program.parseAsync(argv);
  } catch (error) {
    if (error instanceof CommanderError) {
      process.exitCode = error.exitCode === 0 ? 0 : WRONG_USAGE;
    } else if (error instanceof UsageError) {
      report([error.diagnostic], options);
      process.exitCode = WRONG_USAGE;
    } else if (error instanceof OutputBlocked) {
      report(error.diagnostics, options);
      if (error.diagnostics.some(({ code }) => code === "output-not-ours")) process.exitCode = WRONG_USAGE;
    } else {
      report([fileFault(error)], options);
    }
  }
}

/** A full disk or a locked file is no fault of ours. Any other error is thrown again. */
function fileFault(thrown: unknown): Diagnostic {
  const error = thrown as (NodeJS.ErrnoException & { dest?: string }) | undefined;
  if (!error?.syscall) throw thrown;
  const hint =
    "Check that you may use this file and its folder, that no program has it open, and that the disk has room.";
  return diagnose("file-access-failed", placeOfPath(error.dest ?? error.path ?? "."), error.message, hint);
}
