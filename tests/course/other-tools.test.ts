import assert from "node:assert/strict";
import { test } from "node:test";
import { courseOf, lesson } from "../support/lesson.ts";

test("a fold that is titled as a solution is one, and is withheld", () => {
  const source =
    '```{dropdown} Solution\nSECRET\n```\n\n??? note "Answers"\n    SECRET\n\n+++ Solution sets\nShown.\n+++';
  assert.deepEqual(lesson(source).texts("summary"), ["Solution", "Answer", "Solution sets"]);
  const { html, doenetML } = lesson(`---\nsolutions: hide\n---\n${source}`);
  assert.doesNotMatch(html + doenetML, /SECRET/);
  assert.match(html, /Shown/);
});

test("what is not read warns once for each kind in the course", (t) => {
  const course = courseOf(t, { "a.md": "{odd}`x` {% raw %}", "b.md": "{odd}`y` {% raw %}\n{odder}`z`" });
  assert.deepEqual(course.problems, ["unknown-role:a.md:1", "unsupported-syntax:a.md:1", "unknown-role:b.md:2"]);
});

test("a notebook warns that it makes no page, unless it is a download or has a lesson of its name", (t) => {
  const notebooks = ["a.ipynb", "lost.ipynb", "linked.ipynb", "_old.Rmd", "public/p.ipynb"].map((name) => [name, "{}"]);
  const course = courseOf(t, { "a.md": "[run it](linked.ipynb)", ...Object.fromEntries(notebooks) });
  assert.deepEqual(course.problems, ["format-not-read:lost.ipynb:1"]);
});

test("a Jekyll site is told of doubleDollar until it sets it", (t) => {
  const site = { "_config.yml": "", Gemfile: "", "a.md": "Intro.\n\nLet $$x$$ be odd, and $$y$$ even." };
  assert.deepEqual(courseOf(t, site).problems, ["double-dollar-unset:a.md:3"]);
  assert.deepEqual(courseOf(t, { ...site, "course.yml": "doubleDollar: display" }).problems, []);
  assert.deepEqual(courseOf(t, { "a.md": site["a.md"] }).problems, []);
});
