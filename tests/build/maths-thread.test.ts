import assert from "node:assert/strict";
import { once } from "node:events";
import { test } from "node:test";
import { Worker } from "node:worker_threads";
import { createCourseLoader } from "../../src/course/load.ts";
import { packagePath } from "../../src/package-files.ts";
import { buildProject } from "../support/project.ts";

const body = (n) => `Pay $5 for $\\R^{${n}}$ and \`$code$\`.\n\n> $$\n> a_${n}\n> $$\n\n$$b$$ {#eq-${n}}\n\n$\\nosuch$`;

test("the maths thread finds a lesson's formulas, with their macros expanded", async () => {
  const workerData = { lessons: [{ body: body(1), macros: {} }], settings: { macros: { "\\R": "\\mathbb{R}" } } };
  const [formulas] = await once(
    new Worker(packagePath("dist/build/maths-worker.js"), { workerData, execArgv: [] }),
    "message",
  );
  const keys = [...formulas.keys()];
  assert.ok(keys.includes("I\\mathbb{R}^{1}") && keys.includes("Db"), keys.join());
});

test("a course that is large enough for the thread gets the pages and warnings that one thread gives", async () => {
  const lessons = Array.from({ length: 45 }, (_, n) => [`lesson-${n}.md`, body(n)]);
  const built = await buildProject({ "course.yml": "macros:\n  R: \\mathbb{R}", ...Object.fromEntries(lessons) });
  const alone = createCourseLoader({ dir: built.content, preview: false })().lessons;
  assert.equal(alone.length, 45);
  for (const lesson of alone) assert.ok(built.read(lesson.url).includes(lesson.render().html.trim()), lesson.url);
  assert.deepEqual(
    built.diagnostics.map(({ code, line }) => `${code}:${line}`),
    Array(45).fill("invalid-tex:9"),
  );
});
