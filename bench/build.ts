/**
 * Builds synthetic courses beside plain Eleventy with KaTeX, and times a saved edit in the preview.
 * Usage: npm run bench:build -- [--lessons 100,200,1000] [--runs 3] [--edits 9] [--against <folder>]
 * `--against` names a built checkout of version 0.1.0, whose saved edit is the baseline for ours.
 */
import { rmSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { packagePath } from "../src/package-files.ts";
import { linkPackage, listFiles, makeProject, temporaryFolder } from "../tests/support/project.ts";
import { syntheticCourse } from "./build/course.ts";
import { measureEdits } from "./build/edit.ts";
import { type Cost, measureEleventy, median } from "./build/measure.ts";

const { values: options } = parseArgs({
  options: {
    lessons: { type: "string", default: "100,200,1000" },
    runs: { type: "string", default: "3" },
    edits: { type: "string", default: "9" },
    against: { type: "string" },
  },
});

interface Result {
  baseline: Cost;
  cold: Cost;
  warm: Cost;
  outputMegabytes: number;
}

async function measureBuilds(lessons: number): Promise<Result> {
  const { dir, output } = makeProject(syntheticCourse(lessons));
  linkPackage(dir);
  const costs: Record<"baseline" | "cold" | "warm", Cost[]> = { baseline: [], cold: [], warm: [] };
  for (let run = 0; run < Number(options.runs); run++) {
    rmSync(output, { recursive: true, force: true });
    costs.baseline.push(await measureEleventy(dir, [`--config=${packagePath("bench/build/baseline.config.js")}`]));
    rmSync(output, { recursive: true });
    const env = { DOENET_CACHE_DIR: temporaryFolder() };
    costs.cold.push(await measureEleventy(dir, [], env));
    costs.warm.push(await measureEleventy(dir, [], env));
    rmSync(env.DOENET_CACHE_DIR, { recursive: true });
  }
  const middle = (all: Cost[]): Cost => ({
    seconds: median(all.map(({ seconds }) => seconds)),
    megabytes: median(all.map(({ megabytes }) => megabytes)),
  });
  const outputMegabytes = listFiles(output).reduce((sum, path) => sum + statSync(join(output, path)).size, 0) / 2 ** 20;
  return { baseline: middle(costs.baseline), cold: middle(costs.cold), warm: middle(costs.warm), outputMegabytes };
}

function judge(name: string, value: number, most: number): void {
  console.log(`  ${name}: ${Number(value.toFixed(2))} (target ${most})${value <= most ? "" : "  MISSED"}`);
  if (!(value <= most)) process.exitCode = 1;
}

const results = new Map<number, Result>();
for (const lessons of options.lessons.split(",").filter(Boolean).map(Number)) {
  const result = await measureBuilds(lessons);
  const { baseline, cold, warm, outputMegabytes } = result;
  const show = ({ seconds, megabytes }: Cost): string => `${seconds.toFixed(2)} s, ${megabytes.toFixed(0)} MB`;
  results.set(lessons, result);
  console.log(`${lessons} lessons, ${outputMegabytes.toFixed(0)} MB of output`);
  console.log(`  baseline ${show(baseline)}; cold ${show(cold)}; warm ${show(warm)}`);
  if (lessons < 200) continue;
  judge("cold time / baseline", cold.seconds / baseline.seconds, lessons >= 1000 ? 0.75 : 1);
  judge("warm time / baseline", warm.seconds / baseline.seconds, 0.5);
  if (lessons >= 1000 && baseline.megabytes > 0)
    judge("peak memory / baseline", cold.megabytes / baseline.megabytes, 0.6);
}

const [small, large] = [results.get(100), results.get(1000)];
if (small && large) {
  console.log("Growth from 100 to 1,000 lessons");
  judge("time", large.cold.seconds / small.cold.seconds, 11);
  judge("output size", large.outputMegabytes / small.outputMegabytes, 11);
}

if (Number(options.edits) > 0) {
  const timeEdits = async (name: string, packageDir: string): Promise<number> => {
    const times = await measureEdits(200, Number(options.edits), packageDir);
    console.log(`  ${name}: ${times.join(", ")}; median ${median(times)}`);
    return median(times);
  };
  console.log("A saved edit among 200 lessons, in ms");
  const ours = await timeEdits("ours", packagePath(""));
  if (options.against) judge("median / baseline", ours / (await timeEdits("baseline", resolve(options.against))), 0.5);
  else console.log("  The target is half the time of version 0.1.0. Give --against to compare.");
}
