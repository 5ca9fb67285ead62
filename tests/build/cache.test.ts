import assert from "node:assert/strict";
import { readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, test } from "node:test";
import { hashOfContent } from "../../src/hash.ts";
import { listFiles, makeProject, type Project, runCommand, temporaryFolder } from "../support/project.ts";

const COURSE = {
  "course.yml": "macros:\n  R: \\mathbb{R}",
  "1-a.md": "::: theorem {#thm-a}\n$\\R$ and $\\nosuch$\n:::\n\n![[_note]]",
  "2-b.md": "By @thm-a and [[1-a]].",
  "_note.md": "A note.",
};

/** All that a build gives: its report, and a hash of each file. */
async function build({ dir }: Project, cache: string) {
  const output = temporaryFolder();
  const options = { cwd: dir, env: { DOENET_CACHE_DIR: cache } };
  const { status, stdout } = await runCommand(["build", "--output", output, "--format", "json"], options);
  return {
    status,
    stdout,
    files: listFiles(output).map((path) => [path, hashOfContent(readFileSync(join(output, path)))]),
  };
}

describe("the cache", { concurrency: 2 }, () => {
  test("changes no output, whether it is whole, damaged or impossible to write", async () => {
    const project = makeProject(COURSE);
    const cache = temporaryFolder();
    const cold = await build(project, cache);
    assert.match(cold.stdout, /nosuch/);
    const entries = listFiles(cache).map((path) => join(cache, path));
    const writtenAt = () => entries.map((file) => statSync(file).mtimeMs);
    assert.ok(entries.length >= 3);

    const before = writtenAt();
    assert.deepEqual(await build(project, cache), cold);
    assert.deepEqual(writtenAt(), before, "A second build should render nothing.");

    for (const [index, file] of entries.entries()) {
      const bytes = readFileSync(file);
      bytes[bytes.length >> 1] ^= 1;
      writeFileSync(file, index === 0 ? bytes.subarray(0, 30) : bytes);
    }
    assert.deepEqual(await build(project, cache), cold);
    assert.deepEqual(await build(project, join(project.content, "1-a.md")), cold);
  });

  test("follows a file beside the course that changes, appears or comes due", async () => {
    const project = makeProject({
      "a.md": "![[../shared/b.doenet]] ![C](../shared/c.svg)",
      "../shared/b.doenet": "<p>Old</p>",
    });
    assert.equal((await project.build()).diagnostics.length, 1);
    project.write({ "../shared/b.doenet": "<p>New</p>" });
    await project.build();
    assert.match(project.read("a/index.doenet"), /New/);
    project.write({ "../shared/c.svg": "<svg/>" });
    assert.deepEqual((await project.build()).diagnostics, []);

    project.write({ "d.md": "---\nrelease: 2999-01-01\n---\nDue." });
    await project.build();
    assert.throws(() => project.read("d/"));
    const clock = 'Date = class extends Date { constructor(...at) { super(...(at.length ? at : ["3000-01-01"])); } }';
    const env = { NODE_OPTIONS: `--import=data:text/javascript,${encodeURIComponent(clock)}` };
    await runCommand(["build"], { cwd: project.dir, env });
    assert.match(project.read("d/"), /Due/);
  });

  test("follows a change to what a lesson takes from other files", async () => {
    const project = makeProject(COURSE);
    const cache = temporaryFolder();
    let last = await build(project, cache);
    const changes = [
      { "0-first.md": "Renumbers the others.", "_note.md": "Another note." },
      { "course.yml": "macros:\n  R: \\mathbf{R}" },
    ];
    for (const change of changes) {
      project.write(change);
      const warm = await build(project, cache);
      assert.notDeepEqual(warm, last);
      assert.deepEqual(warm, await build(project, temporaryFolder()));
      last = warm;
    }
  });
});
