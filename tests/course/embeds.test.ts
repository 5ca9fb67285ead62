import assert from "node:assert/strict";
import { test } from "node:test";
import { courseOf, soundText } from "../support/lesson.ts";

const NOTE =
  "# Note\nFirst[^1].\n\n## Proof\n::: lemma {#lem}\n![p](p.png)\n:::\n### Step\nSecond.\n## End\nThird.\n\n[^1]: Theirs.";

test("a note, a section, a block and an image can be embedded", async (t) => {
  const lesson =
    "Mine[^1].\n![[Note]]\n\n![[note#proof]]\n![[Note#lem]]\n\n![[p.png|A plot|200]]\n\n| a |\n|-|\n| ![[Note]] |\n\n[^1]: Ours.";
  const course = courseOf(t, { "1-a.md": lesson, "sub/Note.md": NOTE, "sub/p.png": "" });
  const page = course.page("a/");
  assert.deepEqual(course.problems, []);
  assert.deepEqual(page.texts(".embed"), [
    "First2. Proof Lemma 1.1 Step Second. End Third.",
    "Proof Lemma 1.2 Step Second.",
    "Lemma 1.3",
  ]);
  assert.deepEqual(new Set(page.attributes("img", "src")), new Set(["../sub/p.png"]));
  assert.deepEqual([page.attributes("img", "alt").at(-1), page.attributes("img", "width").at(-1)], ["A plot", "200"]);
  assert.match(page.texts(".footnotes")[0], /Ours\..*Theirs\./);
  const ids = page.html.match(/ id="[^"]*"/g);
  assert.equal(new Set(ids).size, ids.length);
  await soundText(page.doenetML);
});

test("a .doenet file is an activity, by embed or by src, and its faults are at its own lines", (t) => {
  const course = courseOf(t, {
    "a.md":
      '![[slope.doenet]]\n\n```doenet {#two src="slope.doenet"}\n```\n\n![[bad.doenet]]\n\n::: problem Task\nSee:\n![[slope.doenet]]\n:::',
    "slope.doenet": "<p>Slope</p>\n",
    "bad.doenet": "<p>a</p>\n\n<bogus />",
  });
  const { activities, diagnostics } = course.page("a/");
  assert.deepEqual(
    activities.map(({ key }) => key),
    ["activity-slope", "two", "activity-bad", "activity-task"],
  );
  assert.deepEqual([activities[0].doenetML, activities[1].doenetML], ["<p>Slope</p>", "<p>Slope</p>"]);
  assert.deepEqual(
    diagnostics.map(({ file, line }) => [file.split("/").at(-1), line]),
    [["bad.doenet", 3]],
  );
});

test("a missing file, a missing section and a file outside the project are reported", (t) => {
  const course = courseOf(t, {
    "a.md": '![[slop.doenet]]\n\n![[b#Nope]]\n\n```doenet {src="../../etc/hosts"}\n```',
    "b.md": "b",
    "slope.doenet": "",
  });
  assert.deepEqual(course.problems, ["missing-activity:a.md:1", "missing-embed:a.md:3", "missing-activity:a.md:5"]);
  assert.match(course.diagnostics[0].hint, /slope\.doenet/);
  assert.equal(course.page("a/").all(".lesson-error").length, 2);
});

test("a cycle is an error that shows the chain", (t) => {
  const course = courseOf(t, { "a.md": "![[_b]]", "_b.md": "b\n\n![[_c]]", "_c.md": "![[_b]]" });
  assert.deepEqual(course.problems, ["embed-cycle:_c.md:1"]);
  assert.match(course.diagnostics[0].message, /a\.md → _b\.md → _c\.md → _b\.md/);
});

test("embeds that double at each step stop at the limit, with one error", (t) => {
  const notes = Array.from({ length: 18 }, (_, n) => [`_${n}.md`, `![[_${n + 1}]]\n![[_${n + 1}]]`]);
  const course = courseOf(t, { "a.md": "![[_0]]", ...Object.fromEntries(notes), "_18.md": "leaf" });
  assert.deepEqual(
    course.diagnostics.map(({ code }) => code),
    ["embeds-too-large"],
  );
});

test("a solution is withheld if either the lesson or the embedded note withholds it", (t) => {
  const solved = "Question.\n::: solution\nSECRET\n:::";
  const hide = "---\nsolutions: hide\n---\n";
  const course = courseOf(t, {
    "a.md": `${hide}![[_open]]\n![[c.doenet]]`,
    "_open.md": solved,
    "b.md": "![[_shut]]",
    "_shut.md": hide + solved,
    "c.doenet": "<solution>SECRET</solution>",
  });
  for (const { html, doenetML } of [course.page("a/"), course.page("b/")]) {
    assert.match(html, /Question/);
    assert.doesNotMatch(html + doenetML, /SECRET/);
  }
});
