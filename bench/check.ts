/**
 * Times `doenet-course check` on 100 small randomised activities in 10 variants each: cold, then from its cache.
 * The baseline is the engine alone, starting the same activity's variants in one thread and trying no answer.
 * Usage: npm run bench:check [-- ACTIVITIES]
 */
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";
import { renderSingleLesson } from "../src/course/single.ts";
import { RunningDocument } from "../src/engine/document.ts";
import { packagePath } from "../src/package-files.ts";

const ACTIVITIES = Number(process.argv[2] ?? 100);
const PER_LESSON = 5;
const VARIANTS = 10;
/** Makes the command print its own use of the machine as it ends. */
const USAGE_HOOK = `process.on("exit", () => console.error("usage " + JSON.stringify(process.resourceUsage())));`;

function activity(number: number): string {
  return `::: problem Practice ${number}
\`\`\`let
a = 2..9
n = 2..5
\`\`\`

Differentiate \${{= a x^n + ${number} x}}$: [[= a n x^(n-1) + ${number}]]

Is the result a polynomial?

- [x] Yes
- [ ] No

::: hint
Use the power rule.
:::

::: solution
Bring down {{n}} and lower the exponent by one.
:::
:::
`;
}

function writeCourse(dir: string): void {
  mkdirSync(dir);
  for (let first = 1; first <= ACTIVITIES; first += PER_LESSON) {
    const count = Math.min(PER_LESSON, ACTIVITIES - first + 1);
    writeFileSync(
      join(dir, `lesson-${first}.md`),
      Array.from({ length: count }, (_, at) => activity(first + at)).join("\n"),
    );
  }
}

function runCheck(root: string): { seconds: number; cpuSeconds: number; megabytes: number } {
  const hook = `data:text/javascript,${encodeURIComponent(USAGE_HOOK)}`;
  const args = ["--import", hook, packagePath("dist/cli/bin.js"), "check", "--format", "json"];
  const env = { ...process.env, DOENET_CACHE_DIR: join(root, "cache") };
  const start = performance.now();
  const { stdout, stderr } = spawnSync(process.execPath, args, { cwd: root, env, encoding: "utf8" });
  const seconds = (performance.now() - start) / 1000;
  if (JSON.parse(stdout).activities.verified !== ACTIVITIES)
    throw new Error(`Not every activity was verified:\n${stdout}`);
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(
    stderr.slice(stderr.lastIndexOf("usage ") + "usage ".length),
  );
  return { seconds, cpuSeconds: (userCPUTime + systemCPUTime) / 1e6, megabytes: maxRSS / 1024 };
}

/** Timed on a sample, once the engine is warm, and scaled to the whole course. */
async function baselineSeconds(): Promise<number> {
  const doenetML = renderSingleLesson(activity(1)).activities[0]?.doenetML ?? "";
  const time = async (count: number): Promise<number> => {
    const start = performance.now();
    for (let variant = 1; variant <= count; variant++) (await RunningDocument.start(doenetML, variant)).close();
    return (performance.now() - start) / 1000 / count;
  };
  await time(VARIANTS);
  return (await time(2 * VARIANTS)) * ACTIVITIES * VARIANTS;
}

const root = mkdtempSync(join(tmpdir(), "doenet-bench-"));
try {
  writeCourse(join(root, "content"));
  const runs = { cold: runCheck(root), cached: runCheck(root) };
  const baseline = await baselineSeconds();
  console.log(`${ACTIVITIES} activities in ${VARIANTS} variants, on ${availableParallelism()} cores`);
  console.log(`baseline  ${baseline.toFixed(1)} s`);
  for (const [name, { seconds, cpuSeconds, megabytes }] of Object.entries(runs)) {
    const ratio = (seconds / baseline).toFixed(3);
    console.log(
      `${name.padEnd(8)}  ${seconds.toFixed(1)} s (${ratio} of baseline), ${cpuSeconds.toFixed(1)} s of CPU, ${megabytes.toFixed(0)} MB`,
    );
  }
} finally {
  rmSync(root, { recursive: true, force: true });
}
