import assert from "node:assert/strict";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { folderOf, read, writeFiles } from "./support.ts";

const ACCENTED = "01-limits/dérivée.png".normalize("NFD");
const FROM = "01-limits/01-intuition.md";
const folder = folderOf([
  ...[FROM, ACCENTED, "01-limits/index.md", "01-limits/Plot.png", "01-limits/notes.md", "02-rules/02-chain-rule.md"],
  ...[
    "02-rules/notes.md",
    "03-more/notes.md",
    "public/logo.svg",
    "_build/Plot.png",
    ".hidden/note.md",
    "_images/a.png",
  ],
]);

test("a path is found in spite of backslashes, letter case and accents", () => {
  const targets = {
    "..\\02-Rules\\02-CHAIN-rule.MD": "02-rules/02-chain-rule.md",
    "./plot.PNG": "01-limits/Plot.png",
    "dérivée.png": ACCENTED,
    "/02-rules/notes.md": "02-rules/notes.md",
    "/logo.svg": "public/logo.svg",
    "../_images/a.png": "_images/a.png",
  };
  for (const [target, found] of Object.entries(targets)) assert.deepEqual(folder.findByPath(target, FROM), { found });
});

test("a lesson is found by the address that it has here, or had under another generator", () => {
  const found = "02-rules/02-chain-rule.md";
  const targets = [
    "../02-rules/02-chain-rule",
    "../02-rules/02-chain-rule.html",
    "/rules/chain-rule/",
    "../../rules/chain-rule/",
  ];
  for (const target of targets) assert.deepEqual(folder.findByPath(target, FROM), { found }, target);
  for (const target of ["../01-limits", "../01-limits/", "/limits/"]) {
    assert.deepEqual(folder.findByPath(target, found), { found: "01-limits/index.md" }, target);
  }
});

test("a missing file comes with the nearest one, spelled from where it was asked for", () => {
  assert.deepEqual(folder.findByPath("plott.png", FROM), { missing: true, nearest: "Plot.png" });
  assert.deepEqual(folder.findByPath("02-chain-rule.md", FROM), {
    missing: true,
    nearest: "../02-rules/02-chain-rule.md",
  });
  assert.deepEqual(folder.findByName("01-intuitoin", FROM), { missing: true, nearest: "01-intuition" });
});

test("a name is found anywhere in the course, the nearest file first", () => {
  const from = "02-rules/02-chain-rule.md";
  const names = {
    notes: "02-rules/notes.md",
    "03-MORE/Notes.md": "03-more/notes.md",
    Intuition: FROM,
    Limits: "01-limits/index.md",
    "plot.png": "01-limits/Plot.png",
  };
  for (const [name, found] of Object.entries(names)) assert.deepEqual(folder.findByName(name, from), { found }, name);
  assert.deepEqual(folder.findByName("Chain rule", FROM), { found: from });
  assert.equal(folder.findByName("notes", "index.md").ambiguous.length, 3);
});

test("a note in a dot folder can be embedded", () => {
  assert.deepEqual(folder.findByPath("../.hidden/note.md", FROM), { found: ".hidden/note.md" });
  assert.equal(folder.markdownFiles.get(".hidden/note.md").status, "partial");
});

test("nothing outside the project is found, through a symbolic link either", () => {
  const top = writeFiles({ "secret.txt": "", "p/img/a.png": "", "p/content/a.md": "", "p-other/b.png": "" });
  symlinkSync(top, join(top, "p/content/.door"));
  symlinkSync(join(top, "secret.txt"), join(top, "p/content/link.txt"));
  const course = read(join(top, "p/content"), { projectDir: join(top, "p") });

  assert.deepEqual(course.findByPath("../IMG/a.png", "a.md"), { found: "../img/a.png" });
  assert.deepEqual(course.findByPath("../content/a", "a.md"), { found: "a.md" });
  const ways = [
    "../../secret.txt",
    "..\\..\\secret.txt",
    "link.txt",
    "LINK.txt",
    ".door/secret.txt",
    "../../p-other/b.png",
  ];
  for (const way of [...ways, "C:\\secret.txt"]) {
    assert.deepEqual(
      [course.findByPath(way, "a.md"), course.findByName(way, "a.md")],
      [{ outside: true }, { outside: true }],
      way,
    );
  }
  assert.ok(!("found" in course.findByPath(join(top, "secret.txt"), "a.md")));
  assert.deepEqual(read(join(top, "p/content")).findByPath("../img/a.png", "a.md"), { outside: true });
});

test("a file is copied beside its lessons, and never over a page or another file", () => {
  assert.deepEqual([ACCENTED, "public/logo.svg", "_images/a.png"].map(folder.urlOfFile), [
    ...["limits/dérivée.png", "logo.svg", "images/a.png"],
  ]);
  const paths = [
    "_img/a.png",
    "img/a.png",
    "public/img/a.png",
    "index.html",
    "a/index.doenet",
    "../x/a.png",
    "../y/a.png",
  ];
  const urls = paths.map(folderOf(["a.md", ...paths.slice(0, 5)]).urlOfFile);
  assert.equal(new Set([...urls, "index.html", "a/index.doenet"]).size, paths.length + 2);
  assert.ok(urls.every((url) => !url.includes("..")));
});
