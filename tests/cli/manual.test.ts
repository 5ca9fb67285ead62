import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { createProgram } from "../../src/cli/program.ts";
import { packagePath } from "../../src/package-files.ts";
import { ELEVENTY, linkPackage, listFiles, makeProject, runCommand, runProgram } from "../support/project.ts";

const read = (path: string) => readFileSync(packagePath(path), "utf8");
const reference = read("docs/reference/commands.md");
const guide = read("docs/guides/getting-started.md");
const section = (heading: string) =>
  reference.split(/^(?=##+ )/m).find((text) => text.startsWith(`${heading}\n`)) ?? "";

/** The cells of each table row that starts with code, without their backticks. */
const rows = (text: string) =>
  [...text.matchAll(/^\| (`.*) \|$/gm)].map(([, row]) => row.replaceAll("`", "").split(/ ?\| ?/));

test("the reference lists each command with its arguments, options and defaults", () => {
  const { commands } = createProgram();
  const usages = commands.map((command) => {
    const args = command.registeredArguments.map((each) => (each.required ? `<${each.name()}>` : `[${each.name()}]`));
    return ["doenet-course", command.name(), ...args].join(" ");
  });
  const listed = rows(reference).map(([first]) => first);
  assert.deepEqual(
    listed.filter((text) => text.startsWith("doenet-course ")),
    usages,
  );

  for (const command of commands) {
    const documented = rows(section(`## \`${command.name()}\``)).filter(([first]) => first.startsWith("--"));
    assert.deepEqual(
      documented.map(([flags, fallback]) => [flags, fallback]),
      command.options.map(({ flags, defaultValue }) => [flags, `${defaultValue ?? ""}`]),
    );
  }
});

test("the reference lists each import, and each option of the plugin and of convert", () => {
  const { name, exports } = JSON.parse(read("package.json"));
  const imports = Object.keys(exports).filter((path) => !path.endsWith(".json"));
  assert.deepEqual(
    rows(section("## Imports")).map(([first]) => first),
    imports.map((path) => name + path.slice(1)),
  );

  const fieldsOf = (file: string, type: string) => {
    const body = read(file).match(new RegExp(`interface ${type} .*\\{([^]*?)\\n\\}`))?.[1] ?? "";
    return [...body.matchAll(/^ {2}(\w+)\??:/gm)].map(([, field]) => field);
  };
  const tableAfter = (title: string) =>
    rows(reference.split(`| ${title} |`)[1].split("\n\n")[0]).map(([first]) => first);
  assert.deepEqual(tableAfter("Plugin option"), fieldsOf("src/build/options.ts", "PluginOptions"));
  assert.deepEqual(tableAfter("Option of `convert`"), [
    ...fieldsOf("src/course/single.ts", "LessonOptions"),
    ...fieldsOf("src/convert.ts", "ConvertOptions"),
  ]);
});

test("the reference's configuration works", async () => {
  const project = makeProject({
    "a.md": 'Say "yes".',
    "../eleventy.config.mjs": reference.match(/```js\n([\s\S]*?)```/)[1],
  });
  linkPackage(project.dir);
  assert.equal((await runProgram(process.execPath, [ELEVENTY], { cwd: project.dir })).status, 0);
  assert.match(project.read("a/"), /Say «yes»/);
});

test("the guide's lesson passes a strict check beside the starter's", async () => {
  const starter = listFiles(packagePath("starter/content")).map((path) => [path, read(`starter/content/${path}`)]);
  const lesson = guide.match(/````markdown\n([\s\S]*?)````/)[1];
  const { dir } = makeProject({ ...Object.fromEntries(starter), "04-parallel-lines.md": lesson });
  const { stdout } = await runCommand(["check", "--strict", "--variants", "2", "--format", "json"], { cwd: dir });
  const { diagnostics, activities } = JSON.parse(stdout);
  assert.deepEqual([diagnostics, activities.total, activities.failed], [[], 5, 0]);
});
