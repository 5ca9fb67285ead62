import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { JSON_SCHEMAS } from "../../scripts/write-schemas.ts";
import { folderOf } from "./support.ts";

const textOf = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), "utf8");
const manual = textOf("docs/reference/course-folder.md");

function rowsUnder(heading) {
  const section = manual.split(/^## /m).find((each) => each.startsWith(`${heading}\n`));
  const rows = section.split("\n").filter((line) => line.startsWith("| `"));
  return rows.map((row) =>
    row
      .split("|")
      .slice(1, -1)
      .map((cell) => cell.trim().replace(/^`([^`]*)`$/, "$1")),
  );
}

test("the JSON schemas are current (to renew them: npx tsx scripts/write-schemas.ts)", () => {
  for (const [name, schema] of Object.entries(JSON_SCHEMAS))
    assert.deepEqual(JSON.parse(textOf(`schemas/${name}`)), schema);
});

test("the manual lists every setting, with its meaning and its default", () => {
  const { settings, root } = folderOf(["index.md"]);
  const tables = [
    ["Front matter", "front-matter", root.index.frontMatter],
    ["course.yml", "course", { ...settings, solutions: root.index.showSolutions ? "show" : "hide" }],
    ["_meta.json", "meta", root],
  ];
  for (const [heading, schema, defaults] of tables) {
    const { $schema, ...properties } = JSON_SCHEMAS[`${schema}.schema.json`].properties;
    const rows = rowsUnder(heading);
    const described = Object.entries(properties).map(([key, { description }]) => [key, description]);
    assert.deepEqual(
      rows.map((row) => row.slice(0, 2)),
      described,
    );
    for (const [key, , stated] of rows) {
      if (["string", "boolean"].includes(typeof defaults[key])) assert.equal(stated, String(defaults[key]), key);
    }
  }
});

test("the manual's addresses are the real ones", () => {
  const rows = rowsUnder("Order and addresses");
  const { markdownFiles } = folderOf(rows.map(([path]) => path));
  assert.ok(rows.length > 0);
  for (const [path, url] of rows) assert.equal(markdownFiles.get(path).url, url);
});

test("the manual's settings are read with no warning", () => {
  const examples = [...manual.matchAll(/```yaml\n(.*?)```/gs)].map(([, yaml]) => yaml);
  assert.ok(examples.length > 0);
  for (const yaml of examples) {
    const files = yaml.startsWith("---") ? { "a.md": yaml } : { "a.md": "", "course.yml": yaml };
    assert.deepEqual(folderOf(files).diagnostics, []);
  }
});
