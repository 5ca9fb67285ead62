import assert from "node:assert/strict";
import { test } from "node:test";
import { courseOf } from "../support/lesson.ts";
import { HIDDEN, HIDDEN_IN_DOUBT, PUBLISHED, SOLUTIONS, SOLUTIONS_IN_DOUBT } from "./spellings.ts";

const HIDE = "---\nsolutions: hide\n---\n";

/** Each text as a lesson of one course, with all that the lesson publishes. */
function lessonsOf(t, texts, frontMatter, options = {}) {
  const files = Object.fromEntries(
    texts.map((text, index) => [`n${index}.md`, `${frontMatter}${text}\n\nAfterwards.\n`]),
  );
  const course = courseOf(t, { ...files, "Zebrafish.png": "" }, options);
  return texts.map((text, index) => {
    const lesson = course.at(`n${index}/`);
    const { html, doenetML, search, headings, activities } = lesson.render();
    const warns = course.diagnostics.some(({ file }) => file === lesson.source.file);
    const output = JSON.stringify([lesson.title, html, doenetML, search, headings]);
    return { text, html, output, warns, activities, copies: course.files.size };
  });
}
const failing = (lessons, holds) => lessons.filter((lesson) => !holds(lesson)).map(({ text }) => text);
const shows = ({ output }) => /zebrafish/i.test(output);

for (const [name, texts, frontMatter, warns] of [
  ["a solution in any spelling", SOLUTIONS, HIDE, false],
  ["what may be a solution", SOLUTIONS_IN_DOUBT, HIDE, true],
  ["a comment, or hidden content", HIDDEN, "", false],
  ["what may be meant to be hidden", HIDDEN_IN_DOUBT, "", true],
]) {
  test(`${name} is withheld, ${warns ? "with a warning" : "in silence"}, and the rest is not`, (t) => {
    const lessons = lessonsOf(t, texts, frontMatter);
    assert.deepEqual(
      {
        leaks: failing(lessons, (lesson) => !shows(lesson)),
        wrongWarning: failing(lessons, (lesson) => lesson.warns === warns),
        losesTheRest: failing(lessons, ({ html }) => html.includes("Afterwards")),
        copies: lessons[0].copies,
      },
      { leaks: [], wrongWarning: [], losesTheRest: [], copies: 0 },
    );
  });
}

test("what only resembles those is published", (t) => {
  assert.deepEqual(
    failing(lessonsOf(t, PUBLISHED, HIDE), (lesson) => shows(lesson) && !lesson.warns),
    [],
  );
});

test("what is never closed takes the rest of the lesson, with a warning", (t) => {
  const texts = [
    "%%\nA",
    "<details><summary>Answer</summary>",
    "A <solution>",
    "\\begin{solution}",
    ":: solution",
    "> ::: solution",
    "```\n::: answer",
    "$$ x\n\n<details><summary>Answer</summary>\n\nZebrafish\n\n$$",
    "```python\nx\n\n::: solution\nZebrafish\n:::\n\n```python\ny\n```",
    "A %% B\n\n::: solution\n%% C %% %%",
  ];
  const lessons = lessonsOf(
    t,
    texts.map((text) => `${text}\n\nZebrafish`),
    HIDE,
  );
  assert.deepEqual(
    failing(lessons, (lesson) => !shows(lesson) && lesson.warns),
    [],
  );
});

test("a solution is published when solutions are, and is marked in the preview alone", (t) => {
  const texts = [...SOLUTIONS, ...SOLUTIONS_IN_DOUBT];
  const isMarked = ({ html }) => html.includes("withheld-mark");
  assert.deepEqual(
    failing(lessonsOf(t, texts, "", { preview: true }), (lesson) => shows(lesson) && !isMarked(lesson)),
    [],
  );
  assert.deepEqual(
    failing(lessonsOf(t, texts, HIDE, { preview: true }), (lesson) => shows(lesson) && isMarked(lesson)),
    [],
  );
  assert.deepEqual(
    failing(lessonsOf(t, texts, HIDE, { withSolutions: true }), (lesson) => shows(lesson) && !isMarked(lesson)),
    [],
  );
});

test("withholding changes no activity's key", (t) => {
  const inside = [
    "::: details Solution to 1\nZebrafish\n:::",
    "<details><summary>Answer</summary>Zebrafish</details>",
    "![[Zebrafish.png]]\n\n$$\nx % Zebrafish\n$$",
    "```{r}\n#| include: false\nZebrafish\n```",
    "<aside><title>Solution</title>Zebrafish</aside>",
  ];
  const tasks = inside.map((text) => `::: problem\nWhy? [[= 2]]\n\n${text}\n:::`);
  // Students' work is stored under these.
  const keys = [
    "activity-06aa4859",
    "activity-e8f217b6",
    "activity-0c4030e7",
    "activity-02bf8e46",
    "activity-39bec420",
  ];
  for (const [frontMatter, preview] of [
    ["", false],
    [HIDE, false],
    [HIDE, true],
  ])
    assert.deepEqual(
      lessonsOf(t, tasks, frontMatter, { preview }).map(({ activities }) => activities[0].key),
      keys,
    );
});

test("an embedded note is withheld as its lesson is, and a course's own word for a solution counts", (t) => {
  const course = courseOf(t, {
    "course.yml": "labels:\n  solution: Ratkaisu",
    "a.md": `${HIDE}![[_note]]\n\n![[b#Part]]\n\n+++ Ratkaisu 1\nZebrafish\n+++`,
    "_note.md": "Kept.\n\n<details><summary>Answer</summary>Zebrafish</details>",
    "b.md": "## Part\n\nAlso kept.\n\n> [!faq]- Solution\n> Zebrafish",
  });
  assert.equal(course.page("a/").text, "Kept. Part Also kept.");
});

test("front matter that is out of place still withholds", (t) => {
  const course = courseOf(t, {
    "a.md": "# Exam\n\n---\ndraft: true\n---\n\nA",
    "b.md": "<!-- c -->\n---\ntitle: B\nRelease: 2999-01-01\n---\nB",
    "c.md": "draft: yes\n---\nC",
    "d.md": "---\ntitle: D\n---\n---\nsolutions: hide\n---\nD\n\n::: solution\nZebrafish\n:::",
    "e.md": "Solutions: 0\n---\n\nRelease: the ball.\n\n::: solution\nE\n:::",
    "f.qmd": "---\nexecute:\n  echo: false\n---\nF\n\n```{r}\nZebrafish\n```",
  });
  assert.deepEqual(
    course.lessons.map(({ url }) => url),
    ["d/", "e/", "f/"],
  );
  assert.deepEqual(
    [course.page("d/").html + course.page("f/").html].filter((html) => /Zebrafish/.test(html)),
    [],
  );
  assert.match(course.page("e/").html, /<p>E/);
  assert.deepEqual(
    course.problems,
    ["a.md:4", "b.md:4", "c.md:1", "d.md:5", "f.qmd:7"].map((place) => `withheld-in-doubt:${place}`),
  );
});
