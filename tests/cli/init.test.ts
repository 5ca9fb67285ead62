import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, test } from "node:test";
import { parse } from "yaml";
import { addScripts } from "../../src/cli/project-scripts.ts";
import { listFiles, runCommand, temporaryFolder, writeFiles } from "../support/project.ts";

const INSTALLED = '{ "dependencies": { "eleventy-plugin-doenet": "git+https://example.edu/doenet.git" } }';

describe("doenet-course init", { concurrency: 2 }, () => {
  test("the new course passes a strict check, which its workflow runs on each push and each day", async () => {
    const dir = temporaryFolder();
    writeFiles(dir, { "package.json": INSTALLED });
    assert.equal((await runCommand(["init", "."], { cwd: dir })).status, 0);
    assert.equal(listFiles(dir).filter((path) => /^content\/.*\.md$/.test(path)).length, 3);
    assert.match(readFileSync(join(dir, ".gitignore"), "utf8"), /^_site$/m);

    const workflow = parse(readFileSync(join(dir, ".github/workflows/publish.yml"), "utf8"));
    assert.match(workflow.on.schedule[0].cron, /^\d+ \d+ \* \* \*$/);
    const commands = workflow.jobs.build.steps.flatMap(({ run }) => run ?? []);
    assert.deepEqual(commands, ["npm install", "npm run check", "npm run build"]);

    assert.match(readFileSync(join(dir, "content/01-slope.md"), "utf8"), /^---\ntitle: Slope\n---\n/);
    const checked = await runCommand(["check", "--strict", "--format", "json", "--variants", "2"], { cwd: dir });
    const { diagnostics, activities } = JSON.parse(checked.stdout);
    assert.deepEqual([checked.status, diagnostics, activities.total], [0, [], 4]);
  });

  test("no file is overwritten, and a configuration of another name is not shadowed", async () => {
    const dir = temporaryFolder();
    const mine = {
      "content/01-slope.md": "Mine.",
      ".gitignore": "",
      ".eleventy.js": "// Mine.",
    };
    writeFiles(dir, { ...mine, "package.json": INSTALLED });
    const { status, stdout } = await runCommand(["init", dir]);
    assert.equal(status, 0);
    for (const [path, text] of Object.entries(mine)) assert.equal(readFileSync(join(dir, path), "utf8"), text);
    assert.match(stdout, /kept +content\/01-slope\.md\n {2}created +content\/02-lines\.md/);
    assert.match(stdout, /to your \.gitignore:\s+node_modules\s+_site/);
    assert.match(stdout, /First make \.eleventy\.js do/);
    assert.ok(!listFiles(dir).includes("eleventy.config.mjs"));
  });

  test("scripts are added in the file's own style, and one that is taken is kept and named", async () => {
    const dir = temporaryFolder();
    const styled = (manifest) => `${JSON.stringify(manifest, null, "\t")}\n`.replaceAll("\n", "\r\n");
    const mine = { name: "微积分", scripts: { start: "node server.js" }, ...JSON.parse(INSTALLED) };
    writeFiles(dir, { "package.json": styled(mine) });
    const { stdout } = await runCommand(["init", dir]);
    const scripts = { start: "node server.js", check: "doenet-course check", build: "eleventy" };
    assert.equal(readFileSync(join(dir, "package.json"), "utf8"), styled({ ...mine, scripts }));
    assert.match(stdout, /added the scripts check, build.*npx eleventy --serve.*"start": "eleventy --serve"/s);
  });

  test("a package.json that is not a table of scripts, or not UTF-8, is left as it is", () => {
    const file = join(temporaryFolder(), "package.json");
    for (const text of ["", "{ broken", "[]", "null", '{ "scripts": "start" }', '{ "author": "Zoë" }']) {
      writeFileSync(file, text, "latin1");
      assert.deepEqual(addScripts(file), { added: [], missing: ["start", "check", "build"] });
      assert.equal(readFileSync(file, "latin1"), text);
    }
  });

  test("a file in place of the folder is wrong usage", async () => {
    const dir = temporaryFolder();
    writeFiles(dir, { course: "Mine." });
    const { status, stderr } = await runCommand(["init", "course"], { cwd: dir });
    assert.equal(status, 2);
    assert.match(stderr, /"course" is a file, not a folder/);
  });
});
