import assert from "node:assert/strict";
import { renameSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { MAX_FILE_BYTES } from "../../src/course/folder/text/text-file.ts";
import { codesOf, folderOf, read, writeFiles } from "./support.ts";

const pathsOf = ({ markdownFiles }) => [...markdownFiles.keys()];

test("a missing folder, a file and an empty folder each give an error with a hint", () => {
  const dir = writeFiles({ "_note.md": "", "a.txt": "" });
  const results = [join(dir, "gone"), join(dir, "a.txt"), dir].map((each) => read(each));
  assert.deepEqual(results.flatMap(codesOf), ["folder-missing@1", "folder-missing@1", "folder-empty@1"]);
  assert.ok(results.every(({ diagnostics: [{ severity, hint }] }) => severity === "error" && hint));
});

test("dependencies, dot folders, the output and editors' litter are passed over", () => {
  const skipped = ["node_modules/x/a.md", ".git/a.md", "out/a.md", "_site/a.md", "._a.md", "~$a.md", "public/a.md"];
  const dir = writeFiles(Object.fromEntries([...skipped, "a.md", "_b.md"].map((path) => [path, ""])));
  assert.deepEqual(pathsOf(read(dir, { skip: [join(dir, "out")] })), ["_b.md", "a.md"]);
});

test("public/ is listed as it is, and never replaces a page", () => {
  const folder = folderOf([
    "a.md",
    "public/.nojekyll",
    "public/.well-known/x",
    "public/01-B c.md",
    "public/a/index.html",
  ]);
  assert.deepEqual([...folder.publicFiles.keys()], [".nojekyll", ".well-known/x", "01-B c.md"]);
  assert.deepEqual(codesOf(folder), ["file-skipped@1"]);
});

test("symbolic links are followed inside the project, and skipped with a warning if they loop or leave it", () => {
  const top = writeFiles({ "secret.md": "", "p/shared/s.md": "", "p/content/a/x.md": "", "p/content/b/y.md": "" });
  const links = { shared: "../shared", "out.md": "../../secret.md", "a/up": "..", self: "self", broken: "gone" };
  for (const [link, target] of Object.entries(links)) symlinkSync(target, join(top, "p/content", link));

  const folder = read(join(top, "p/content"), { projectDir: join(top, "p") });
  assert.deepEqual(pathsOf(folder), ["a/x.md", "b/y.md", "shared/s.md"]);
  const reasons = folder.diagnostics.map(({ message }) => /link (.*), so/.exec(message)[1]);
  assert.deepEqual(reasons, ["makes a loop", "leads nowhere", "leads out of the project", "makes a loop"]);
  assert.deepEqual(pathsOf(read(join(top, "p/content"))), ["a/x.md", "b/y.md"]);
});

test("folders that link to each other are read a bounded number of times", () => {
  const names = [..."abcdefgh"];
  const dir = writeFiles(Object.fromEntries(names.map((name) => [`${name}/x.md`, ""])));
  for (const from of names) for (const to of names) symlinkSync(`../${to}`, join(dir, from, to));
  assert.ok(pathsOf(read(dir)).length <= names.length ** 2 + names.length);
});

test("a file past the size limit is an error, and its front matter still holds", () => {
  const text = `---\ntitle: Big\ndraft: true\n---\n${"x".repeat(MAX_FILE_BYTES)}`;
  const folder = folderOf({ "big.md": text, "big.doenet": text, "ok.md": "x".repeat(MAX_FILE_BYTES) });
  const { body, status, frontMatter } = folder.markdownFiles.get("big.md");
  assert.deepEqual([codesOf(folder), body, status, frontMatter.title], [["file-too-large@1"], "", "withheld", "Big"]);
  const embedded = folder.readText("big.doenet", { file: "ok.md", line: 7 });
  assert.deepEqual([embedded.text, codesOf(embedded)], [undefined, ["file-too-large@7"]]);
});

test("a second reading keeps the objects of unchanged lessons and sees every change", () => {
  const dir = writeFiles({
    "a.md": "one",
    "b.md": "two",
    "c.md": "",
    "d.md": "",
    "1-e.md": "",
    "f.md": "---\norder: x\n---",
  });
  const previous = read(dir);
  writeFiles({ "b.md": "TWO", "2-e.md": "" }, dir);
  rmSync(join(dir, "c.md"));
  renameSync(join(dir, "d.md"), join(dir, "z.md"));
  const folder = read(dir, { previous });

  assert.equal(folder.markdownFiles.get("a.md"), previous.markdownFiles.get("a.md"));
  assert.ok(folder.root.children.includes(previous.markdownFiles.get("a.md")));
  assert.deepEqual([folder.markdownFiles, folder.diagnostics], [read(dir).markdownFiles, read(dir).diagnostics]);
  assert.deepEqual([previous.markdownFiles.get("1-e.md").url, folder.markdownFiles.get("1-e.md").url], ["e/", "1-e/"]);
});

test("a second reading releases a lesson whose date has come", () => {
  const dir = writeFiles({ "a.md": "---\nrelease: 2027-03-05\n---\n" });
  const later = read(dir, { previous: read(dir), now: new Date("2027-03-05T00:00:00Z") });
  assert.equal(later.markdownFiles.get("a.md").status, "published");
});

test("a .doenet file is read however it was saved, and its text is left alone", () => {
  const clean = `<p name="a" hide='false'>Say “hi”,\u00a0if a <b or it’s c> d.</p>\n<text name="l’été\u00a0“1”" />\n`;
  const saved = clean
    .replace(`<p name="a" hide='false'`, "<p\u00a0name=“a”\u00a0hide=‘false’")
    .replaceAll("\n", "\r\n");
  const folder = folderOf({ "a.md": "", "b.doenet": Buffer.from(`\uFEFF${saved}`, "utf16le") });
  assert.equal(folder.readText("b.doenet", { file: "a.md", line: 1 }).text, clean);
});
