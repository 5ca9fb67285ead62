/**
 * A student's wait, memory and download, beside the stock embedding of the same activities. Needs `npm run build`.
 * Arguments choose among the parts: twenty, one, throttled, many.
 */
import { buildCourse } from "./page/course.ts";
import { serveCompressed } from "./page/network.ts";
import { addStockPages } from "./page/stock.ts";
import { Student } from "./page/student.ts";

const SLOW_LINE = { megabits: 10, latency: 40 };

const course = await buildCourse();
await addStockPages(course.dir, { one: course.activitiesOf("one/"), twenty: course.activitiesOf("twenty/") });
const network = await serveCompressed(course.dir);
const ours = (name: string) => `${network.site.url}${name}/`;
const stock = (name: string) => `${network.site.url}stock/${name}.html`;

function visit(url: string, count: number) {
  return Student.session(async (student) => {
    network.bytes = 0;
    const wait = await student.open(url);
    await student.scrollThrough(0, count);
    const memory = await student.addedMemory();
    const [megabytes, shift] = [network.bytes / 1e6, await student.layoutShift()];
    const nextPage = count === 1 ? await student.open(url.replace(/one(\/|\.html)$/, "one$1?again")) : Number.NaN;
    return { wait, memory, megabytes, shift, nextPage };
  });
}

function print(name: string, value: number, baseline?: number, target?: [text: string, met: boolean]): void {
  const figure = (number?: number) => (number === undefined ? "" : number.toFixed(number < 100 ? 2 : 0)).padStart(9);
  const verdict = target ? `  ${target[0]}: ${target[1] ? "met" : "MISSED"}` : "";
  console.log(name.padEnd(44) + figure(value) + figure(baseline) + figure(baseline && value / baseline) + verdict);
  if (target?.[1] === false) process.exitCode = 1;
}

const PARTS: Record<string, () => Promise<void>> = {
  async twenty() {
    const [a, b] = [await visit(ours("twenty"), 20), await visit(stock("twenty"), 20)];
    print("20 activities: first ready (s)", a.wait, b.wait, ["7 times sooner", a.wait * 7 <= b.wait]);
    print("  memory after all (MB)", a.memory, b.memory, ["a sixth", a.memory * 6 <= b.memory]);
    print("  gzipped download (MB)", a.megabytes, b.megabytes, ["70%", a.megabytes <= b.megabytes * 0.7]);
    print("  layout shift", a.shift, b.shift, ["under 0.1", a.shift < 0.1]);
  },

  async one() {
    const [a, b] = [await visit(ours("one"), 1), await visit(stock("one"), 1)];
    print("1 activity: ready (s)", a.wait, b.wait);
    print("  memory (MB)", a.memory, b.memory);
    print("  gzipped download (MB)", a.megabytes, b.megabytes);
    print("  a second page, warm (s)", a.nextPage, b.nextPage);
  },

  async throttled() {
    network.limit = SLOW_LINE;
    const wait = (url: string) => Student.session((student) => student.open(url));
    const line = `${SLOW_LINE.megabits} Mbit/s, ${SLOW_LINE.latency} ms`;
    print(`${line}: first of 20 ready (s)`, await wait(ours("twenty")), await wait(stock("twenty")));
    print("  1 activity ready (s)", await wait(ours("one")), await wait(stock("one")));
    network.limit = undefined;
  },

  many: () =>
    Student.session(async (student) => {
      print("200 activities: first ready (s)", await student.open(ours("many")));
      const memory: number[] = [];
      for (const upTo of [50, 100, 150, 200]) {
        await student.scrollThrough(upTo - 50, upTo);
        memory.push(await student.addedMemory());
        const [first = 0, last = 0] = [memory[0], memory.at(-1)];
        const flat: [string, boolean] = ["within a quarter of that after 50", last <= first * 1.25];
        print(`  memory after ${upTo} (MB)`, last, undefined, upTo === 200 ? flat : undefined);
      }
    }),
};

try {
  // The server compresses each file once. That must not count against whichever side asks first.
  await visit(ours("twenty"), 5);
  await visit(stock("one"), 1);
  console.log(`${"".padEnd(44)}     ours    stock    ratio`);
  const chosen = process.argv.slice(2);
  for (const [name, run] of Object.entries(PARTS)) if (chosen.length === 0 || chosen.includes(name)) await run();
} finally {
  await network.site.close();
}
