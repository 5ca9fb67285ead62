import assert from "node:assert/strict";
import { test } from "node:test";
import { codesOf, folderOf } from "./support.ts";

function lessonWith(yaml, course = "", options = {}) {
  const folder = folderOf({ "a.md": `---\n${yaml}\n---\nText.`, "course.yml": course }, options);
  return { ...folder.markdownFiles.get("a.md"), diagnostics: folder.diagnostics };
}

test("a draft and an unreleased lesson are withheld, except in preview", () => {
  for (const [yaml, reason] of [
    ["draft: true", "draft"],
    ["release: 2027-03-05", "unreleased"],
    ["published: false", "draft"],
  ]) {
    const [built, previewed] = [lessonWith(yaml), lessonWith(yaml, "", { preview: true })];
    assert.deepEqual([built.status, built.withheldAs, built.diagnostics], ["withheld", reason, []]);
    assert.deepEqual([previewed.status, previewed.withheldAs], ["published", reason]);
  }
});

test("a date is read in any spelling that has one meaning", () => {
  const spellings = (day) => [
    ...[`2027-04-${day}`, `2027/4/${day}`, `2027.04.${day}`, `202704${day}`, `2027–04–${day}`, `2027年4月${day}日`],
    ...[
      `${day}/04/2027`,
      `4/${day}/2027`,
      `${day}.4.2027`,
      `${day} April 2027`,
      `Apr ${day}th, 2027`,
      `“2027-04-${day}”`,
    ],
  ];
  const now = new Date("2027-04-14T00:00:00Z");
  for (const [day, status] of [
    [14, "published"],
    [15, "withheld"],
  ]) {
    for (const date of spellings(day)) {
      const lesson = lessonWith(`release: ${date}`, "", { now });
      assert.deepEqual([lesson.status, lesson.diagnostics], [status, []], date);
    }
  }
});

test("the time zone sets when a day starts, unless the date names its own", () => {
  const statusAt = (instant, release, zone) =>
    lessonWith(`release: ${release}`, `timezone: ${zone}`, { now: new Date(instant) }).status;
  const firstInstants = [
    ["2027-03-04T06:00:00Z", "2027-03-04", "America/Chicago"],
    ["2027-07-04T05:00:00Z", "2027-07-04", "america/chicago"],
    ["2027-03-03T18:30:00Z", "2027-03-04", "Asia/Kolkata"],
    ["2027-03-04T19:30:00Z", "2027-03-04 2:30 pm", "America/New York"],
    ["2027-03-04T08:00:00Z", "2027-03-04T09:00+01:00", "America/Chicago"],
    ["2027-03-04T12:00:00Z", "2027-03-04", "Mars/Olympus"],
  ];
  for (const [instant, release, zone] of firstInstants) {
    assert.equal(statusAt(instant, release, zone), "published", zone);
    assert.equal(statusAt(Date.parse(instant) - 1000, release, zone), "withheld", zone);
  }
});

test("an ambiguous date names both readings", () => {
  const lesson = lessonWith("title: A\nrelease: 03/04/2020");
  assert.deepEqual([lesson.status, codesOf(lesson)], ["withheld", ["setting-invalid@3"]]);
  assert.match(lesson.diagnostics[0].message, /ambiguous: it could be 3 April or 4 March/);
});

test("no slip in the front matter publishes a lesson", () => {
  const slips = [
    ...["draft: ture", "draft:", "draft: [true]", "drafts: true", "darft: true", "title: A\ndraft true"],
    ...["draft: true\ndraft: false", "title: A\n  draft: true", 'title: "A\ndraft: true', "tags: [a\ndraft: true"],
    ...["title: A draft: true", "draft:true", "Draft = yes", "title: A\n- draft: true", 'title: "A\n draft: true\n b"'],
    ...["release: soon", "release: 2027-02-30", "release: 1/2/27", "release-date: 2030-01-01", "realease: 2030-01-01"],
    ...["release:\n  date: 2030-01-01", "title: A\n\nSome words.\ndraft: true", "description: |\n  a\n  draft: true"],
  ];
  for (const yaml of slips) assert.equal(lessonWith(yaml).status, "withheld", yaml);
  const script = folderOf({ "a.md": "---js\nconst draft = Date.now() > 0;\n---\nText." });
  assert.equal(script.markdownFiles.get("a.md").status, "withheld");
});

test("solutions follow the lesson, then the course, and a slip hides them", () => {
  const cases = [
    ["title: A", "", true],
    ["solutions: Hide", "", false],
    ["solutions: no", "", false],
    ["solutions: 2027-03-04", "solutions: hide", true],
    ["solutions: 2027-03-05", "", false],
    ["title: A", "solutions: hide", false],
    ["solutions: show", "solutions: hide", true],
    ["solutions: later", "", false],
    ["solution: hide", "", false],
    ["title: A", 'title: "Calculus\nsolutions: hide', false],
    ["title: A", "solutions hide", false],
    ["title: A", "%PDF-1.7", false],
  ];
  for (const [yaml, course, shown] of cases) assert.equal(lessonWith(yaml, course).showSolutions, shown, yaml + course);
});

test("a draft that makes no page is withheld from embeds too", () => {
  const { markdownFiles } = folderOf({ "a.md": "", "_note.md": "", "_secret.md": "---\ndraft: yes\n---\n" });
  assert.deepEqual(
    [markdownFiles.get("_note.md").status, markdownFiles.get("_secret.md").status],
    ["partial", "withheld"],
  );
});
