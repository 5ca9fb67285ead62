import type { Command } from "commander";
import { DEFAULT_VARIANTS } from "../check/activity.ts";
import type { Tally } from "../check/run.ts";
import { DEFAULT_LIMITS } from "../check/thread.ts";
import type { Activity } from "../doenetml/activity.ts";
import { courseArgument, type ReportOptions, wholeNumber, withReportOptions } from "./options.ts";
import { progressBar } from "./progress.ts";
import { openCourse } from "./project.ts";
import { report } from "./report.ts";

interface CheckFlags extends ReportOptions {
  variants: number;
  timeLimit: number;
  memoryLimit: number;
}

export function registerCheck(program: Command): void {
  const command = program
    .command("check")
    .description("run every activity on the Doenet engine, and try its keys")
    .addArgument(courseArgument())
    .option("--variants <n>", "how many variants of each activity to run", wholeNumber(1), DEFAULT_VARIANTS)
    .option(
      "--time-limit <seconds>",
      "the time that one variant may take",
      wholeNumber(1, 86_400),
      DEFAULT_LIMITS.seconds,
    )
    .option(
      "--memory-limit <megabytes>",
      "the memory that one variant may take",
      wholeNumber(128),
      DEFAULT_LIMITS.megabytes,
    );
  withReportOptions(command).action(check);
}

async function check(dir: string, flags: CheckFlags): Promise<void> {
  const location = await openCourse(dir);
  const [{ CourseReader }, { collectActivities }, { checkActivities }, { OutcomeCache }] = await Promise.all([
    import("../build/course-reader.ts"),
    import("../check/collect.ts"),
    import("../check/run.ts"),
    import("../check/cache.ts"),
  ]);
  // Lessons and solutions that are not yet released count, since their day comes with nobody watching.
  const site = location.site && { ...location.site, leftOut: false };
  const read = await new CourseReader().read({ ...location, site, preview: true, withSolutions: true });
  const course = collectActivities(read.course, read.rendered);
  const { diagnostics, tally, unverified } = await checkActivities(course.activities, {
    variants: flags.variants,
    limits: { seconds: flags.timeLimit, megabytes: flags.memoryLimit },
    cache: new OutcomeCache(location.dir),
    onProgress: progressBar("Checking activities"),
  });
  report([...course.diagnostics, ...diagnostics], flags, { activities: tally });
  if (flags.format !== "json") process.stdout.write(summary(tally, unverified));
}

function summary({ total, verified, unverified, failed }: Tally, untried: Activity[]): string {
  const places = untried.map(({ place, title }) => `  ${place.file}:${place.line}  ${title}`.trimEnd());
  const note =
    places.length > 0 ? ["These ran, but have an answer whose key can't be derived. Try them by hand:", ...places] : [];
  const counts = `${total} ${total === 1 ? "activity" : "activities"}: ${verified} verified, ${unverified} unverified, ${failed} failed.`;
  return `${[...note, counts].join("\n")}\n`;
}
