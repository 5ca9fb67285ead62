import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import MarkdownIt from "markdown-it";
import { createCourseLoader } from "../../src/course/load.ts";
import { CODES } from "../../src/diagnostics/codes.ts";
import { BLOCK_KINDS, BLOCK_OPTIONS } from "../../src/markdown/block-kinds.ts";
import { packagePath } from "../../src/package-files.ts";
import { lesson, soundText } from "../support/lesson.ts";

const read = (path) => readFileSync(packagePath(path), "utf8");
const codeIn = (cell) => [...cell.matchAll(/`([^`]+)`/g)].map((match) => match[1]);

/** The rows of the table with this first heading, as lists of cells. */
function rowsOf(path, heading) {
  const table = read(path)
    .split("\n\n")
    .find((block) => block.startsWith(`| ${heading} |`));
  return table
    .trim()
    .split("\n")
    .slice(2)
    .map((row) => row.slice(2, -2).split(" | "));
}

test("the table of diagnostics is the code's (npm run generate writes it)", () => {
  const listed = rowsOf("docs/reference/diagnostics.md", "Code").map(([code, severity, summary]) => [
    codeIn(code)[0],
    { severity, summary },
  ]);
  assert.deepEqual(Object.fromEntries(listed), CODES);
});

test("the table of blocks is the code's", () => {
  const listed = rowsOf("docs/reference/markdown.md", "Kinds").flatMap(([kinds, style, element]) =>
    codeIn(kinds).map((kind) => `${kind} ${style} ${codeIn(element)[0] ?? `<${kind}>`}`),
  );
  const taught = Object.entries(BLOCK_KINDS).filter(([, { foreign }]) => !foreign);
  assert.deepEqual(listed.sort(), taught.map(([kind, { style, element }]) => `${kind} ${style} <${element}>`).sort());
});

test("the table of block options is the code's", () => {
  const listed = rowsOf("docs/reference/markdown.md", "Option").flatMap(([options]) => codeIn(options));
  assert.deepEqual(listed.sort(), BLOCK_OPTIONS.toSorted());
});

for (const path of ["README.md", "docs/guides/lessons.md"]) {
  test(`every example in ${path} converts with no diagnostic, and runs`, async () => {
    const examples = new MarkdownIt().parse(read(path), {}).filter(({ info }) => info === "markdown");
    assert.ok(examples.length > 0);
    for (const { content } of examples) {
      const { problems, doenetML } = lesson(content);
      assert.deepEqual(problems, [], content);
      await soundText(doenetML);
    }
  });
}

test("the manual has no broken link or anchor", () => {
  const { diagnostics } = createCourseLoader({
    dir: packagePath("docs"),
    projectDir: packagePath(""),
    preview: false,
  })();
  const faults = diagnostics.filter(
    ({ code, message }) => /link|reference|image/.test(code) && !message.includes("README.md is outside"),
  );
  assert.deepEqual(faults, []);
});

test("the README lists every page of the manual, and no other", () => {
  const pages = readdirSync(packagePath("docs"), { recursive: true }).filter((name) => name.endsWith(".md"));
  const listed = [...read("README.md").matchAll(/\(docs\/([^)#]+\.md)/g)].map((match) => match[1]);
  assert.deepEqual([...new Set(listed)].sort(), pages.map((name) => name.replaceAll("\\", "/")).sort());
});
