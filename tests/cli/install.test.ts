import assert from "node:assert/strict";
import { cpSync, existsSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { after, before, describe, test } from "node:test";
import { pathToFileURL } from "node:url";
import type { Browser } from "playwright-core";
import { packagePath } from "../../src/package-files.ts";
import { answerMath, launchBrowser, openPage, readyActivity, waitForScore } from "../support/browser.ts";
import { runProgram, temporaryFolder } from "../support/project.ts";
import { serveFolder } from "../support/server.ts";

const env = { npm_config_prefer_offline: "true", npm_config_audit: "false", npm_config_fund: "false" };

async function run(cwd: string, program: string, ...args: string[]): Promise<string> {
  const { status, stdout, stderr } = await runProgram(program, args, { cwd, env });
  assert.equal(status, 0, `${program} ${args.join(" ")}\n${stdout}\n${stderr}`);
  return stdout;
}

/** With `--no`, npx fails where it would fetch a command that the project lacks. */
const npx = (cwd: string, ...args: string[]) => run(cwd, "npx", "--no", "--", ...args);

/** Packing builds in place, which the other tests must not see. */
async function copyOfCheckout(): Promise<string> {
  const copy = temporaryFolder();
  const listed = await run(packagePath(""), "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard");
  for (const path of listed.split("\0")) {
    if (path && existsSync(packagePath(path))) cpSync(packagePath(path), join(copy, path));
  }
  return copy;
}

describe("installed outside the checkout", { concurrency: 2 }, () => {
  let browser: Browser;
  before(async () => {
    browser = await launchBrowser();
  });
  after(() => browser.close());

  async function assertBuildsWorkingActivity(dir: string): Promise<void> {
    await run(join(dir, "content"), "npm", "run", "build");
    const site = await serveFolder(join(dir, "_site"));
    const visit = await openPage(browser, `${site.url}slope/`);
    try {
      const activity = await readyActivity(visit.page, "first-slope");
      await answerMath(activity, "2");
      await waitForScore(activity, 1);
      assert.deepEqual(visit.problems, []);
    } finally {
      await Promise.all([visit.close(), site.close()]);
    }
  }

  test("from a git URL, init and npm run build give a working activity", async () => {
    const [repository, dir] = [await copyOfCheckout(), temporaryFolder()];
    await run(repository, "git", "init", "--quiet");
    await run(repository, "git", "add", ".");
    const author = ["-c", "user.name=Test", "-c", "user.email=test@example.edu", "-c", "commit.gpgsign=false"];
    await run(repository, "git", ...author, "commit", "--quiet", "--message=Test");
    await run(dir, "npm", "install", "--prefix", ".", `git+${pathToFileURL(repository)}`);
    await npx(dir, "doenet-course", "init", ".");
    await assertBuildsWorkingActivity(dir);
  });

  test("from npm pack, they do too, and a project started in an empty folder carries its own copy", async () => {
    const [source, dir] = [await copyOfCheckout(), temporaryFolder()];
    cpSync(packagePath("dist"), join(source, "dist"), { recursive: true });
    // Older versions of npm build even with --ignore-scripts.
    symlinkSync(packagePath("node_modules"), join(source, "node_modules"), "junction");
    const archive = (await run(source, "npm", "pack", "--ignore-scripts", "--silent")).trim().split("\n").at(-1);
    await run(dir, "npm", "install", "--prefix", ".", join(source, archive));
    const dependenciesNow = () => JSON.parse(readFileSync(join(dir, "package.json"), "utf8")).dependencies;
    const dependencies = dependenciesNow();
    assert.match(await npx(dir, "doenet-course", "init", "."), /Before you publish.*\n\n {2}npm install \.\/vendor\//);
    assert.deepEqual(dependenciesNow(), dependencies);
    assert.ok(existsSync(join(dir, ".gitignore")) && existsSync(join(dir, ".github/workflows/publish.yml")));
    await assertBuildsWorkingActivity(dir);

    const fresh = join(temporaryFolder(), "My course");
    mkdirSync(fresh);
    await npx(dir, "doenet-course", "init", fresh);
    await run(fresh, "npm", "install");
    const checked = await run(
      join(fresh, "content"),
      "npm",
      "run",
      "--silent",
      "check",
      "--",
      "--strict",
      "--variants",
      "1",
      "--format",
      "json",
    );
    assert.equal(JSON.parse(checked).activities.total, 4);
  });
});
