import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { makeProject, runCommand } from "../support/project.ts";

describe("doenet-course convert", { concurrency: 2 }, () => {
  test("prints a file as DoenetML, with the files that it embeds", async () => {
    const { dir } = makeProject({ "a.md": "Some *stress*.\n\n![[b.doenet]]", "b.doenet": "<graph><point/></graph>" });
    const { status, stdout, stderr } = await runCommand(["convert", "content/a.md"], { cwd: dir });
    assert.deepEqual([status, stderr], [0, ""]);
    assert.match(stdout, /<em>stress<\/em>[\s\S]*<graph><point\/><\/graph>/);
  });

  test("a lesson in a course gets the course's macros and references", async () => {
    const { dir } = makeProject({
      "course.yml": "macros:\n  R: \\mathbb{R}",
      "1-a.md": "::: theorem {#thm-a}\nTrue.\n:::",
      "unit/b.md": "By @thm-a, in $\\R$.",
    });
    const { status, stdout, stderr } = await runCommand(["convert", "content/unit/b.md"], { cwd: dir });
    assert.deepEqual([status, stderr], [0, ""]);
    assert.match(stdout, /Theorem\s1\.1.*\\mathbb\{R\}/);
  });

  test("reads standard input in any encoding, and keeps diagnostics off standard output", async () => {
    const input = Buffer.from("\uFEFFCafé.\r\n\r\n::: theorem\r\nOpen.", "utf16le");
    const { status, stdout, stderr } = await runCommand(["convert", "-"], { input });
    assert.equal(status, 1);
    assert.match(stdout, /^<[\s\S]*Café\./);
    assert.match(stderr, /^<stdin>:3.*error.*\n {2}3 \| ::: theorem\n/);
  });

  test("a missing file is wrong usage, and the nearest name is offered", async () => {
    const { dir } = makeProject({ "limits.md": "A" });
    const { status, stdout, stderr } = await runCommand(["convert", "content/limts.md"], { cwd: dir });
    assert.deepEqual([status, stdout], [2, ""]);
    assert.match(stderr, /There is no file "content\/limts.md".*\n {2}hint: Did you mean "content.limits.md"\?/);
  });
});
