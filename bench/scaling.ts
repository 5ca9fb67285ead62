/**
 * Checks that time and memory grow linearly: each kind of lesson is converted at one size and at ten times that size.
 * Usage: npm run bench:scaling [-- part of a name]
 */
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const FACTOR = 10;
/** Linear growth gives 10, and quadratic growth 100. */
const WORST_RATIO = 20;
/** Below these, a measurement is mostly noise, so they are the least that the smaller size counts as. */
const FLOOR = { ms: 4, mb: 4 };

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
};

interface Cost {
  ms: number;
  mb: number;
}

/** In a process of its own, since the peak of memory never goes down. Time is the processor's, not the clock's. */
async function measure(lesson: Lesson, size: number): Promise<Cost> {
  const { convert } = await import("../src/convert.ts");
  convert(section(-1));
  // Before the second warm-up, which grows the heap by half of what the smaller size needs.
  const memory = process.memoryUsage.rss();
  convert(lesson(0.5));
  const source = lesson(size);
  const start = process.cpuUsage();
  convert(source);
  const { user, system } = process.cpuUsage(start);
  return { ms: (user + system) / 1000, mb: Math.max(0, process.resourceUsage().maxRSS * 1024 - memory) / 1e6 };
}

function costOf(name: string, size: number): Cost {
  const args = [...process.execArgv, fileURLToPath(import.meta.url), "--measure", name, String(size)];
  try {
    return JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8", timeout: 60_000 }));
  } catch {
    return { ms: Number.POSITIVE_INFINITY, mb: Number.POSITIVE_INFINITY };
  }
}

const [first = "", name = "", size] = process.argv.slice(2);
if (first === "--measure") console.log(JSON.stringify(await measure(LESSONS[name] as Lesson, Number(size))));
else {
  console.log(`Growth at ${FACTOR} times the size. Linear is ${FACTOR}, and above ${WORST_RATIO} fails.\n`);
  for (const each of Object.keys(LESSONS).filter((known) => known.includes(first))) {
    const [small, large] = [costOf(each, 1), costOf(each, FACTOR)];
    const growth = (unit: keyof Cost) => large[unit] / Math.max(small[unit], FLOOR[unit]);
    const column = (unit: keyof Cost) =>
      `${small[unit].toFixed(0)} → ${large[unit].toFixed(0)} ${unit === "mb" ? "MB" : unit}`.padStart(18) +
      ` ×${growth(unit).toFixed(1)}`.padEnd(8);
    const isLinear = growth("ms") <= WORST_RATIO && growth("mb") <= WORST_RATIO;
    if (!isLinear) process.exitCode = 1;
    console.log(each.padEnd(28), column("ms"), column("mb"), isLinear ? "" : "FAILS");
  }
}
