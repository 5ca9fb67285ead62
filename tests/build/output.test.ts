import assert from "node:assert/strict";
import { existsSync, linkSync, lstatSync, mkdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { buildSite } from "../../src/build/site.ts";
import { SiteWriter } from "../../src/build/site-writer.ts";
import { writeSite } from "../../src/build/write-site.ts";
import { listFiles, makeProject, runCommand, temporaryFolder, writeFiles } from "../support/project.ts";

const LIST = "doenet-assets/written.json";
const snapshot = (dir: string) => listFiles(dir).map((path) => [path, readFileSync(join(dir, path), "latin1")]);
const optionsOf = ({ dir, content, output }) => ({ dir: content, projectDir: dir, output });
const build = (project, force?) => writeSite({ ...optionsOf(project), force });

async function built(files) {
  const project = makeProject(files);
  await build(project);
  return project;
}

/** The build must stop, name these files, and change nothing. */
async function assertBlocked(project, paths: string[], force?) {
  const before = snapshot(project.output);
  const error = await build(project, force).then(
    () => assert.fail("The build went on."),
    (error) => error,
  );
  assert.deepEqual(error.diagnostics.map(({ file }) => file.split("/_site/")[1]).sort(), paths);
  assert.deepEqual(snapshot(project.output), before);
}

test("the command stops at a home page that it did not write, and overwrites it with --force", async () => {
  const project = makeProject({ "a.md": "A", "../www/index.html": "My home", "../www/cv.pdf": "My CV" });
  const run = (...flags) => runCommand(["build", "--output", "www", ...flags], { cwd: project.dir });
  const { status, stderr } = await run();
  assert.equal(status, 2);
  assert.match(stderr, /"www\/index\.html" was not written by a build[\s\S]*hint: .*--force/);
  assert.deepEqual(snapshot(join(project.dir, "www")), [
    ["cv.pdf", "My CV"],
    ["index.html", "My home"],
  ]);

  assert.equal((await run("--force")).status, 0);
  assert.match(project.read("../www/index.html"), /<!doctype html>/);
  assert.equal(project.read("../www/cv.pdf"), "My CV");
});

test("a file of ours that has been edited is neither replaced nor removed", async () => {
  const project = await built({ "a.md": "A", "b.md": "B", "public/notes.txt": "One" });
  writeFiles(project.output, { "a/index.html": "Mine", "b/index.html": "Mine", "notes.txt": "Two" });
  project.write({ "b.md": "---\ndraft: true\n---\nB" });
  await assertBlocked(project, ["a/index.html", "b/index.html", "notes.txt"]);
  await build(project, "any");
  assert.equal(project.read("notes.txt"), "One");
  assert.equal(existsSync(join(project.output, "b")), false);
});

test("a page whose line ends Git has changed is still ours", async () => {
  const project = await built({ "a.md": "Old" });
  writeFiles(project.output, { "a/index.html": project.read("a/").replaceAll("\n", "\r\n") });
  project.write({ "a.md": "New" });
  await build(project);
  assert.match(project.read("a/"), /New/);
});

test("a user's file that the site would copy unchanged stops nothing, and stays the user's", async () => {
  const project = await built({ "a.md": "A", "public/CNAME": "example.edu", "../_site/CNAME": "example.edu" });
  await build(project);
  rmSync(join(project.content, "public"), { recursive: true });
  await build(project);
  assert.equal(project.read("CNAME"), "example.edu");
});

test("a list without hashes, as version 0.1.0 wrote it, makes its files ours and no others", async () => {
  const project = makeProject({
    "a.md": "New",
    "b.md": "B",
    [`../_site/${LIST}`]:
      '{"course":["a/index.html","gone/index.html","index.html"],"templates":[],"search":[],"offline":[]}',
    ...Object.fromEntries(["a/", "b/", "gone/", ""].map((folder) => [`../_site/${folder}index.html`, "Old"])),
  });
  await assertBlocked(project, ["b/index.html"]);
  rmSync(join(project.output, "b"), { recursive: true });
  await build(project);
  assert.match(project.read("a/"), /New/);
  assert.equal(existsSync(join(project.output, "gone")), false);
});

test("nothing is written through a link, even by force", async () => {
  const project = await built({ "a.md": "A", "b.md": "B", "c.md": "C" });
  const elsewhere = temporaryFolder();
  writeFiles(elsewhere, { "page.html": "Mine", "folder/index.html": "Mine" });
  for (const path of ["a/index.html", "b"]) rmSync(join(project.output, path), { recursive: true });
  symlinkSync(join(elsewhere, "page.html"), join(project.output, "a/index.html"));
  symlinkSync(join(elsewhere, "folder"), join(project.output, "b"), "junction");
  linkSync(join(project.output, "c/index.html"), join(elsewhere, "backup.html"));
  project.write({ "c.md": "Changed" });
  const before = snapshot(elsewhere);

  await assertBlocked(project, ["a/index.html", "b"]);
  await build(project, "any");
  assert.deepEqual(snapshot(elsewhere), before);
  assert.ok(lstatSync(join(project.output, "b")).isDirectory());
  assert.match(project.read("c/"), /Changed/);
});

test("force replaces a file that stands where a folder goes, but never a folder of files", async () => {
  const project = makeProject({ "a.md": "A", "../_site/a": "Mine", "../_site/404.html/photo.jpg": "Mine" });
  await assertBlocked(project, ["404.html", "a"]);
  await assertBlocked(project, ["404.html"], "any");
  rmSync(join(project.output, "404.html/photo.jpg"));
  mkdirSync(join(project.output, "404.html/empty"));
  await build(project, "any");
  assert.match(project.read("a/") + project.read("404.html"), /^<!doctype html>[\s\S]*<!doctype html>/);
});

test("after an interrupted build, what it wrote is ours, and what a user put there since is not", async () => {
  const project = await built({ "a.md": "First" });
  project.write({ "a.md": "Second", "b.md": "B", "c.md": "C" });
  const site = await buildSite({ ...optionsOf(project), preview: false, search: false });
  const writer = new SiteWriter(project);
  await writer.begin(site, { draw: assert.fail });
  writer.writePage("a/index.html", "Second");
  writer.writePage("b/index.html", "B");

  writeFiles(project.output, { "c/index.html": "Mine" });
  project.write({ "a.md": "Third", "b.md": "---\ndraft: true\n---" });
  await assertBlocked(project, ["c/index.html"]);
  rmSync(join(project.output, "c/index.html"));
  const { files } = await build(project);
  assert.match(project.read("a/"), /Third/);
  assert.deepEqual(listFiles(project.output), [...files, LIST].sort());
  assert.equal(existsSync(join(project.output, "b")), false);
});
