import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { readdirSync, readFileSync, watch } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { zipSync } from "fflate";
import { checkOutputFile, replaceFiles } from "../../src/export/output-file.ts";
import { COMMAND, makeProject, runCommand, temporaryFolder, writeFiles } from "../support/project.ts";
import { exported, runExport, unzipped } from "./support.ts";

const EARLIER = { "../out/old.zip": "earlier" };

function assertUntouched({ dir }) {
  assert.deepEqual(readdirSync(join(dir, "out")), ["old.zip"]);
  assert.equal(readFileSync(join(dir, "out/old.zip"), "utf8"), "earlier");
}

test("an error in the course stops an export and leaves the earlier file, but not the export of another lesson", async () => {
  const project = makeProject({ ...EARLIER, "a.md": "# A\n\n::: note\nOpen\n", "b.md": "# B\n\n[gone](gone.md)\n" });
  const { status, stdout } = await runExport(project, "imscc", "out/old.zip", ["--format", "json"]);
  assert.equal(status, 1);
  assert.deepEqual(
    JSON.parse(stdout).diagnostics.map(({ severity, line }) => `${severity}:${line}`),
    ["error:3", "warning:3"],
  );
  assert.equal((await runExport(project, "imscc", "out/old.zip", ["--lesson", "b", "--strict"])).status, 1);
  assertUntouched(project);
  assert.ok(
    "web_resources/b/index.html" in unzipped(await exported(project, "imscc", "out/old.zip", "--lesson", "b.md")),
  );
});

test("an export that is interrupted while it writes leaves the earlier file, and nothing beside it", async () => {
  const project = makeProject({ ...EARLIER, "a.md": "# A", "public/big.bin": randomBytes(60e6) });
  const child = spawn(process.execPath, [COMMAND, "export", "scorm12", "--output", "out/old.zip"], {
    cwd: project.dir,
  });
  const watcher = watch(join(project.dir, "out")).once("change", () => child.kill("SIGINT"));
  const [status] = await once(child, "close");
  watcher.close();
  assert.equal(status, 130);
  assertUntouched(project);
});

test("when the second of two files fails, neither is replaced", async () => {
  const dir = temporaryFolder();
  writeFiles(dir, { "out/old.zip": "earlier" });
  function* failing() {
    yield Buffer.from("half");
    throw new Error("The disk is full");
  }
  const files = new Map([
    [join(dir, "out/old.zip"), [Buffer.from("new")]],
    [join(dir, "out/key.pdf"), failing()],
  ]);
  await assert.rejects(replaceFiles(files), /disk is full/);
  assertUntouched({ dir });
});

test("a missing Chromium gets a message that says how to install it", async () => {
  const project = makeProject({ ...EARLIER, "a.md": "# A" });
  const { status, stderr } = await runExport(project, "pdf", "out/book.pdf", [], {
    CHROMIUM_PATH: join(project.dir, "none"),
  });
  assert.equal(status, 1);
  assert.match(stderr, /chromium-missing.*npx playwright-core install chromium/s);
  assert.doesNotMatch(stderr, /^\s+at /m);
  assertUntouched(project);
});

test("a withheld lesson is refused by name, at the line that withholds it", async () => {
  const project = makeProject({ "a.md": "# A", "quiz.md": "---\ntitle: Quiz\nrelease: 2999-01-01\n---\n" });
  const { status, stderr } = await runExport(project, "worksheet", "quiz.pdf", ["--lesson", "quiz.md"]);
  assert.equal(status, 1);
  assert.match(stderr, /quiz\.md:3: error: This lesson is not released yet/);
  assert.deepEqual(readdirSync(project.dir), ["content"]);
});

test("wrong usage says what to type instead, and touches no file", async () => {
  const project = makeProject({ "limits.md": "# Limits" });
  for (const [args, message] of [
    ["epub --output a", /scorm12, scorm2004, imscc, imscc-links, tar, pdf, worksheet/],
    ["pdf", /--output/],
    ["pdf --output content", /is a folder.*book\.pdf/s],
    ["pdf --output content/limits.md", /is a file of the course/],
    ["pdf content/limits.md --output a.pdf", /--lesson "content\/limits\.md"/],
    ["pdf --output a.pdf --lesson limts.md", /Did you mean "limits\.md"/],
    ["tar --output a.tgz --variants 2", /--variants is for worksheet/],
    ["worksheet --output a.pdf --variants 0", /whole number from 1/],
    ["worksheet --output a.pdf --key ./a.pdf", /both the worksheet and its answer key/],
    ["worksheet --output content/public/a.pdf", /would publish the answer key/],
  ]) {
    const { status, stderr } = await runCommand(["export", ...args.split(" ")], { cwd: project.dir });
    assert.deepEqual([args, status], [args, 2]);
    assert.match(stderr, message);
  }
  assert.deepEqual(readdirSync(project.dir, { recursive: true }), ["content", join("content", "limits.md")]);
  assert.equal(readFileSync(join(project.content, "limits.md"), "utf8"), "# Limits");
});

test("an export replaces a file of its own kind, and no other", async () => {
  const zipOf = (name) => zipSync({ [name]: new Uint8Array(1) });
  const files = {
    "thesis.docx": [zipOf("word/document.xml")],
    "photos.zip": [zipOf("a.jpg")],
    "index.html": ["<h1>Home</h1>"],
    "renamed.zip": ["%PDF-1.7", "pdf"],
    "book.pdf": ["%PDF-1.7", "pdf"],
    "site.tar.gz": [gzipSync("x"), "archive"],
    course: [zipOf("imsmanifest.xml"), "package"],
    "empty.txt": ["", "package", "archive", "pdf"],
  };
  const project = makeProject({ "a.md": "A" });
  for (const [name, [content, ...takers]] of Object.entries(files)) {
    writeFiles(project.dir, { [name]: content });
    for (const kind of ["package", "archive", "pdf"]) {
      const check = () => checkOutputFile(project.content, join(project.dir, name), kind, "");
      if (takers.includes(kind)) check();
      else assert.throws(check, /already exists, and is not/, `${kind} over ${name}`);
    }
  }
  const { status, stderr } = await runExport(project, "worksheet", "quiz.pdf", ["--key", "index.html"]);
  assert.equal(status, 2);
  assert.match(stderr, /"index\.html" already exists, and is not a PDF/);
  assert.equal(readFileSync(join(project.dir, "index.html"), "utf8"), "<h1>Home</h1>");
});
