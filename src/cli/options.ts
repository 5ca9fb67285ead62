/** The arguments and options that several commands share. */
import { Argument, type Command, InvalidArgumentError, Option } from "commander";
import { DEFAULT_COURSE } from "../build/locations.ts";

export interface ReportOptions {
  strict?: boolean;
  format?: "text" | "json";
}

export function courseArgument(): Argument {
  return new Argument("[dir]", "the folder of lessons").default(DEFAULT_COURSE);
}

export function withReportOptions(command: Command): Command {
  return command
    .option("--strict", "fail on warnings too")
    .addOption(new Option("--format <format>", "how to print diagnostics").choices(["text", "json"]).default("text"));
}

/** A parser for an option's value. */
export function wholeNumber(least: number, most = Number.POSITIVE_INFINITY): (typed: string) => number {
  return (typed) => {
    const value = Number(typed);
    if (/^\d+$/.test(typed) && value >= least && value <= most) return value;
    const range = Number.isFinite(most) ? `from ${least} to ${most}` : `of at least ${least}`;
    throw new InvalidArgumentError(`Give a whole number ${range}.`);
  };
}
