/** A synthetic course, the same on every run. A lesson has about 7 kB and 100 formulas, half of them repeats. */
import type { Files } from "../../tests/support/project.ts";

const LESSONS_PER_UNIT = 20;
const VOCABULARY = `we see that this each its sum graph height width area slope limit error step point line curve is
  has grows shrinks stays bounded positive close to under over between and but so if then for with exactly`.split(
  /\s+/,
);
const STOCK_FORMULAS = ["t", "g", "g(t)", "k", "t = 1", "(p, q)", "\\delta > 0", "g'(t)"];

export function lessonPath(number: number): string {
  const unit = Math.ceil(number / LESSONS_PER_UNIT);
  return `${unit}-unit-${unit}/${number}-lesson-${number}.md`;
}

export function syntheticCourse(lessons: number): Files {
  const files: Files = { "index.md": "---\ntitle: A synthetic course\n---\nFor benchmarks.\n" };
  for (let number = 1; number <= lessons; number++) files[lessonPath(number)] = lessonText(number);
  return files;
}

function lessonText(number: number): string {
  let state = number;
  const upTo = (most: number): number => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return 1 + Math.floor((state / 2 ** 32) * most);
  };
  const repeat = (count: number, make: (index: number) => string) =>
    Array.from({ length: count }, (_, i) => make(i + 1));
  const words = (count: number) => repeat(count, () => `${VOCABULARY[upTo(VOCABULARY.length) - 1]}`).join(" ");
  const stock = () => STOCK_FORMULAS[upTo(STOCK_FORMULAS.length) - 1];
  const novel = () => `\\frac{\\sqrt{t} + ${upTo(900)}}{${upTo(900)}t^{${upTo(9)}}}`;
  const prose = () =>
    repeat(4, () => `Now ${words(5)} $${stock()}$ ${words(4)} **${words(1)}** $${novel()}$.`).join(" ");

  const sections = repeat(4, (index) =>
    [
      `## Step ${index}: ${words(2)}`,
      prose(),
      `$$\n\\sum_{k=1}^{${upTo(90)}} ${novel()} \\le \\int_0^{1} ${novel()} \\, dt\n$$`,
      `::: theorem About ${words(2)} {#thm-${number}-${index}}\n${prose()}\n:::`,
      prose(),
    ].join("\n\n"),
  );
  const problems = repeat(3, (index) =>
    [
      `::: problem Drill ${number}.${index} {#drill-${number}-${index}}\n\`\`\`let\nk = 2..9\n\`\`\``,
      `Find the derivative of $t^{{k}} - ${number * 3 + index}$: [[= k t^(k-1)]]`,
      "Is it continuous?\n\n- [x] It is\n- [ ] It is not",
      "::: hint\nThe constant drops out.\n:::",
      "::: solution\nThe exponent {{k}} becomes a factor.\n:::\n:::",
    ].join("\n\n"),
  );
  const recall = number > 1 ? [`Recall @thm-${number - 1}-4 in [the last lesson](../${lessonPath(number - 1)}).`] : [];
  return `---\ntitle: Lesson ${number}\n---\n${[...recall, ...sections, ...problems].join("\n\n")}\n`;
}
