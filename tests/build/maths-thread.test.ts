import assert from "node:assert/strict";
import { once } from "node:events";
import { test } from "node:test";
import { setTimeout } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import { MathsThread } from "../../src/build/maths-thread.ts";
import { readCourseFolder } from "../../src/course/folder/read.ts";
import { createCourseLoader } from "../../src/course/load.ts";
import { readingOrder } from "../../src/course/outline.ts";
import { packagePath } from "../../src/package-files.ts";
import { buildProject, makeProject } from "../support/project.ts";

const body = (n) => `Pay $5 for $\\R^{${n}}$ and \`$code$\`.\n\n> $$\n> a_${n}\n> $$\n\n$$b$$ {#eq-${n}}\n\n$\\nosuch$`;

test("the maths thread finds a lesson's formulas, with their macros expanded", async () => {
  const workerData = { lessons: [{ body: body(1), macros: {} }], settings: { macros: { "\\R": "\\mathbb{R}" } } };
  const worker = new Worker(packagePath("dist/build/maths-worker.js"), { workerData, execArgv: [] });
  const [formulas] = await once(worker, "message");
  await worker.terminate();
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

test("each lesson gets its own formulas, however far ahead the thread has run", async () => {
  const { content } = makeProject(
    Object.fromEntries(Array.from({ length: 200 }, (_, n) => [`${n}-a${n}.md`, `$x_{${n}}$`])),
  );
  const folder = readCourseFolder(content, { preview: false, now: new Date() });
  const thread = new MathsThread(folder);
  const found = [];
  for (const file of readingOrder(folder.root)) {
    const [[key, { html }]] = await thread.formulasOf(file);
    found.push([key, html.includes(`>${key.slice(1)}<`)]);
    if (found.length === 1) await setTimeout(1000);
  }
  await thread.close();
  assert.deepEqual(
    found,
    Array.from({ length: 200 }, (_, n) => [`Ix_{${n}}`, true]),
  );
});
