/**
 * Checks that time and memory grow linearly: each kind of lesson is converted at three sizes, each four times the last.
 * Usage: npm run bench:scaling [-- part of a name]
 */
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { GCProfiler, setFlagsFromString } from "node:v8";

const SIZES = [1, 4, 16] as const;
/** From the smallest size to the largest. Linear growth gives 16, and quadratic growth 256. */
const WORST_TIME_RATIO = 32;
/**
 * Of the second step's growth in memory to the first's. Fixed costs cancel in each step, so they can't hide anything.
 * Linear growth gives 4, and quadratic growth 16.
 */
const WORST_STEP_RATIO = 7;
/** Below these, a measurement is mostly noise, so they are the least that a divisor counts as. */
const FLOOR = { ms: 4, mb: 2 };
/** A control that must fail: a lesson that holds on to a megabyte times the square of its size. */
const PLANTED = "a planted quadratic";

const section = (n: number): string => String.raw`## Part ${n}

Let $f(x) = x^{${n}}$ be *smooth* on $[a, b]$, as in @thm-${n}, and see [the start](#part-0).[^${n}]

[^${n}]: A note.

$$ \int_0^{${n}} f \, dx = \frac{1}{${n + 1}} $$ {#eq-${n}}

> [!theorem] Bound {#thm-${n}}
> Then $|f| \le ${n}$.

| $x$ | $|x|$ |
|---|---|
| ${n} | ${n} |

::: problem Practice ${n}
Differentiate $x^{${n}}$: [[= ${n} x^(${n} - 1)]]

- [x] Yes
- [ ] No
:::

`;

type Lesson = (size: number) => string;

const times = (count: number, piece: (n: number) => string): string =>
  Array.from({ length: count }, (_, n) => piece(n)).join("");
/** Inside a task, where the most syntaxes are looked for. */
const repeated =
  (piece: string): Lesson =>
  (size) =>
    `::: problem\n${piece.repeat(size * 2000)}\n:::`;

const OPENERS = ["$", "[[", "{{", "<", "\\(", "[[=", "[[?", "![[", "<graph>", "<!--", "{%", "[@", "\\begin{align}"];
const LINES = [
  "::: note",
  ":::",
  "::: {.hidden}",
  "```{note}",
  "!!! note",
  "> [!note]",
  "(a1)=",
  "^abc",
  "{: .a}",
  "# a",
];

const LESSONS: Record<string, Lesson> = {
  "a usual lesson": (size) => times(size * 10, section),
  ...Object.fromEntries(OPENERS.map((opener) => [`unclosed ${opener}`, repeated(`${opener}b a ${opener}b \n`)])),
  "all of those in one line": (size) => repeated(`a ${OPENERS.join("b ")} `)(size / 10),
  ...Object.fromEntries(LINES.map((line) => [`lines of ${line}`, repeated(`${line}\n`)])),
  "malformed front matter": (size) => `---\n${times(size * 500, (n) => `key${n}: a: b\n`)}---\n`,
  [PLANTED]: repeated("$b a $b \n"),
};

interface Cost {
  ms: number;
  mb: number;
}

/** In milliseconds of the processor, not of the clock. */
function timeOf(work: () => unknown): number {
  const start = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000;
}

/**
 * The most megabytes that were alive after any collection. The process's peak would not do: it counts garbage, and
 * the peak of starting up hides that of a small lesson.
 */
function memoryOf(work: () => unknown): number {
  gc?.();
  const profiler = new GCProfiler();
  profiler.start();
  const held = [work()];
  gc?.();
  held.pop();
  const heaps = profiler.stop().statistics.map(({ afterGC }) => afterGC.heapStatistics);
  return Math.max(...heaps.map(({ usedHeapSize, externalMemory }) => usedHeapSize + externalMemory)) / 1e6;
}

/** The cost of a lesson at each size. */
async function measure(name: string): Promise<Cost[]> {
  const lesson = LESSONS[name] as Lesson;
  const { convert } = await import("../src/convert.ts");
  convert(section(-1));
  convert(lesson(0.5));
  const works = SIZES.map((size) => {
    const source = lesson(size);
    return () => [Buffer.alloc(name === PLANTED ? size ** 2 * 1e6 : 0), convert(source)];
  });
  const durations = works.map(timeOf);
  // From here on every collection is a full one, so what it leaves is alive.
  setFlagsFromString("--gc-global");
  return works.map((work, index) => ({ ms: durations[index] as number, mb: memoryOf(work) }));
}

/** In a process of its own, so that no lesson's caches count for another. Gives none if it crashes or hangs. */
function costsOf(name: string): Cost[] {
  const args = [...process.execArgv, "--expose-gc", fileURLToPath(import.meta.url), "--measure", name];
  try {
    return JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8", timeout: 300_000 }));
  } catch {
    return [];
  }
}

/** Prints a row, and says whether the lesson did as it should. */
function check(name: string): boolean {
  const [small, middle, large] = costsOf(name);
  if (!(small && middle && large)) {
    console.log(name.padEnd(28), "FAILS: it crashed or did not finish");
    return false;
  }
  const timeRatio = large.ms / Math.max(small.ms, FLOOR.ms);
  const [firstStep, secondStep] = [middle.mb - small.mb, large.mb - middle.mb];
  const stepRatio = secondStep / Math.max(firstStep, FLOOR.mb);
  const memoryFails = stepRatio > WORST_STEP_RATIO;
  const isRight = name === PLANTED ? memoryFails : !memoryFails && timeRatio <= WORST_TIME_RATIO;
  const verdicts = name === PLANTED ? ["NOT CAUGHT", "caught, as it must be"] : ["FAILS", ""];
  const column = (text: string, ratio: number) => text.padStart(22) + ` ×${ratio.toFixed(1)}`.padEnd(8);
  console.log(
    name.padEnd(28),
    column(`${small.ms.toFixed(0)} → ${large.ms.toFixed(0)} ms`, timeRatio),
    column(`${firstStep.toFixed(0)}, then ${secondStep.toFixed(0)} MB`, stepRatio),
    verdicts[Number(isRight)],
  );
  return isRight;
}

const [first = "", name = ""] = process.argv.slice(2);
if (first === "--measure") console.log(JSON.stringify(await measure(name)));
else {
  console.log(
    `Sizes ${SIZES.join(", ")}. Time from the first to the last: linear is ×16, and above ×${WORST_TIME_RATIO} fails.`,
  );
  console.log(`Memory added by each step: linear is ×4, and above ×${WORST_STEP_RATIO} fails.\n`);
  const names = Object.keys(LESSONS).filter((known) => known.includes(first));
  if (names.filter((each) => !check(each)).length > 0) process.exitCode = 1;
}
