import assert from "node:assert/strict";
import { test } from "node:test";
import { courseOf } from "../support/lesson.ts";
import { codesOf, folderOf, read, writeFiles } from "./support.ts";

const lesson = (yaml) => `---\n${yaml}\n---\nText.`;
const pathsWhere = ({ markdownFiles }, holds) => [...markdownFiles.values()].filter(holds).map(({ path }) => path);
const published = (folder) => pathsWhere(folder, ({ status }) => status !== "withheld");

test("a folder withholds all that it holds, and nothing in it can undo that", () => {
  for (const meta of ['{"draft": true}', '{"release": "2099-01-01"}', "{Draft: yes}", '{"published": false}']) {
    const files = {
      "a.md": "A",
      "exam.md": "The folder's own page.",
      "exam/_meta.json": meta,
      "exam/_note.md": "Note",
      "exam/part/_meta.json": '{"draft": false, "release": "2001-01-01"}',
      "exam/part/q.md": lesson("draft: false\nrelease: 2001-01-01"),
      "examples/b.md": "B",
    };
    assert.deepEqual(published(folderOf(files)), ["a.md", "examples/b.md"], meta);
    const preview = folderOf(files, { preview: true });
    assert.equal(published(preview).length, 5);
    assert.equal(pathsWhere(preview, ({ withheldAs }) => withheldAs).length, 3);
  }
});

test("a folder is withheld, with a warning, by settings in a file of nearly the right name", () => {
  for (const name of ["_meta.yml", "_metadata.yaml"]) {
    const files = { "a.md": "A", "exam/q.md": "Q", "exam/_meta.json": '{"order": 1}', "notes/b.md": "B" };
    const folder = folderOf({
      ...files,
      [`exam/${name}`]: "title: Exam\ndraft: true\n",
      [`notes/${name}`]: "toc: true",
    });
    assert.deepEqual(published(folder), ["a.md", "notes/b.md"]);
    assert.deepEqual(
      folder.diagnostics.map(({ code }) => code),
      ["withheld-in-doubt"],
    );
  }
});

test("a folder opens on its date, and a lesson in it may wait longer", () => {
  const dir = writeFiles({
    "w/_meta.json": '{"release": "2027-03-05"}',
    "w/a.md": "A",
    "w/b.md": lesson("release: 2028-01-01"),
  });
  const before = read(dir);
  const after = read(dir, { now: new Date("2027-03-05"), previous: before });
  assert.deepEqual([published(before), published(after), after.diagnostics], [[], ["w/a.md"], []]);
});

test("no slip in _meta.json publishes a folder", () => {
  const slips = [
    '{"draft": "ture"}',
    '{"darft": true}',
    '{"release": "03/04/2020"}',
    '{"draft" true}',
    '{"release": }',
    "%PDF-1.7",
  ];
  for (const meta of slips) {
    const folder = folderOf({ "a.md": "A", "w/_meta.json": meta, "w/q.md": "Q" });
    assert.deepEqual(published(folder), ["a.md"], meta);
    assert.equal(folder.diagnostics[0].line, 1);
  }
});

test("the nearest `solutions` wins, and `hidden` reaches every depth", () => {
  const folder = folderOf({
    "course.yml": "solutions: hide",
    "a.md": "A",
    "open/_meta.json": '{"solutions": "show", "hidden": true}',
    "open/b.md": "B",
    "open/shut/_meta.json": '{"solutions": "2099-01-01"}',
    "open/shut/deep/c.md": "C",
    "open/shut/d.md": lesson("solutions: show"),
  });
  assert.deepEqual(
    pathsWhere(folder, ({ showSolutions }) => showSolutions),
    ["open/b.md", "open/shut/d.md"],
  );
  assert.deepEqual(
    pathsWhere(folder, ({ frontMatter }) => !frontMatter.hidden),
    ["a.md"],
  );
});

test("a folder's withheld page takes its lessons with it, until the author says which is meant", () => {
  for (const yaml of ["release: 2099-01-01", "draft: true"]) {
    const files = { "w/index.md": lesson(yaml), "w/x/q.md": "Q", "w/r.md": lesson("draft: false") };
    const folder = folderOf(files);
    assert.deepEqual([published(folder), codesOf(folder)], [["w/r.md"], ["withheld-in-doubt@2"]]);
    const settled = folderOf({ ...files, "w/_meta.json": '{"draft": false}' });
    assert.deepEqual([published(settled), codesOf(settled)], [["w/r.md", "w/x/q.md"], []]);
  }
  assert.deepEqual(published(folderOf({ "index.md": lesson("draft: true"), "a.md": "A" })), ["a.md"]);
});

test("a withheld folder's files are reached by no link, image, embed or stylesheet", (t) => {
  const files = (meta) => ({
    "course.yml": "customCss: exam/a.css",
    "a.md": `[Paper](exam/p.pdf) ![](exam/f.png) <img src="exam/g.png"> [x](/key/k.pdf)

![[exam/act.doenet]]

![[exam/_note]]

~~~doenet
<image source="exam/h.png" />
~~~`,
    ...Object.fromEntries(
      ["exam/p.pdf", "exam/f.png", "exam/g.png", "exam/h.png", "exam/a.css", "public/key/k.pdf"].map((path) => [
        path,
        "",
      ]),
    ),
    "exam/act.doenet": "<p>Zebrafish</p>",
    "exam/_note.md": "Wombat",
    "exam/_meta.json": meta,
    "public/key/_meta.json": meta,
  });
  const open = courseOf(t, files("{}"));
  assert.equal(open.files.size, 7);
  assert.match(open.page("a/").doenetML, /Zebrafish.*Wombat/s);
  const shut = courseOf(t, files('{"release": "2999-01-01"}'));
  assert.deepEqual([shut.files.size, shut.problems], [0, open.problems]);
  assert.doesNotMatch(shut.page("a/").doenetML, /Zebrafish|Wombat/);
});

test("a DoenetML file is offered without the solutions that its lessons or its folders withhold", (t) => {
  const activity = "<p>Try.</p><solution><p>Zebrafish</p></solution>";
  const course = courseOf(t, {
    "a.md": "---\nsolutions: hide\n---\n[a](a.doenet) ![](b.DOENET) [[c.doenet]]\n\n![[d.doenet]]",
    "b.md": "[a](a.doenet) [e](e.doenet) [f](shut/f.doenet)\n\n![[shut/f.doenet]]",
    "shut/_meta.json": '{"solutions": "hide"}',
    ...Object.fromEntries(
      ["a.doenet", "b.DOENET", "c.doenet", "public/d.doenet", "e.doenet", "shut/f.doenet"].map((path) => [
        path,
        activity,
      ]),
    ),
  });
  assert.deepEqual([...course.files.keys()], ["e.doenet"]);
  assert.deepEqual(
    [...course.cutFiles.values()].map((text) => text.trim()),
    Array(5).fill("<p>Try.</p>"),
  );
  assert.doesNotMatch(course.page("b/").doenetML, /Zebrafish/);
  const unlinked = courseOf(t, { "course.yml": "solutions: hide", "a.md": "A", "public/a.doenet": activity });
  assert.deepEqual([...unlinked.cutFiles.keys()], ["a.doenet"]);
});

test("a caller's defaults count where a lesson is silent, and their faults are reported where they were typed", () => {
  const given = {
    "a.md": { draft: true },
    "b.md": { draft: true, permalink: "/elsewhere/" },
    "c.md": { release: new Date("2027-03-04"), solutions: false },
    "d.md": { release: "soon" },
  };
  const place = { file: "data.json", line: 7 };
  const defaultsOf = (path) =>
    Object.fromEntries(Object.entries(given[path]).map(([key, value]) => [key, { value, place }]));
  const dir = writeFiles({ "a.md": "A", "b.md": lesson("draft: false"), "c.md": "C", "d.md": "D" });
  const folder = read(dir, { defaultsOf });
  assert.deepEqual(published(folder), ["b.md", "c.md"]);
  assert.deepEqual(
    [folder.markdownFiles.get("b.md").url, folder.markdownFiles.get("c.md").showSolutions],
    ["elsewhere/", false],
  );
  assert.deepEqual(
    folder.diagnostics.map(({ file, line }) => ({ file, line })),
    [place],
  );
  assert.equal(read(dir, { defaultsOf, previous: folder }).markdownFiles.get("b.md"), folder.markdownFiles.get("b.md"));
});
