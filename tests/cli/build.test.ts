import assert from "node:assert/strict";
import { existsSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, test } from "node:test";
import { buildProject, listFiles, makeProject, runCommand, temporaryFolder, writeFiles } from "../support/project.ts";

const snapshot = (dir: string) => listFiles(dir).map((path) => [path, readFileSync(join(dir, path), "latin1")]);
const STACK_FRAME = /^\s+at .*:\d+/m;

describe("doenet-course build", { concurrency: 2 }, () => {
  test("each lesson gets a page and a DoenetML document, and only the files it uses are copied", async () => {
    const site = await buildProject({
      "01-limits/01-intuition.md": "# Intuition\n\nNear $x$. ![A plot](plot.svg)",
      "01-limits/plot.svg": "<svg/>",
      "01-limits/unused.svg": "<svg/>",
      "notes.md": "---\npermalink: /extra/notes.html\n---\nSome notes.",
      "public/CNAME": "example.edu",
      "public/raw.md": "{{ untouched }}",
    });
    assert.deepEqual([site.status, site.diagnostics], [0, []]);
    assert.match(site.read("limits/intuition/"), /class="katex"/);
    assert.match(site.read("limits/intuition/index.doenet"), /<m>x<\/m>/);
    assert.match(site.read("extra/notes.html"), /Some notes/);
    assert.match(site.read("extra/notes.doenet"), /Some notes/);
    assert.equal(site.read("raw.md"), "{{ untouched }}");
    const copied = listFiles(site.output).filter((path) => /(^CNAME|\.svg)$/.test(path) && !path.startsWith("doenet-"));
    assert.deepEqual(copied, ["CNAME", "limits/plot.svg"]);
  });

  test("another tool's folder builds from anywhere, and none of its configuration runs or changes", async () => {
    const dir = join(temporaryFolder(), "Notes [2027] (old)");
    const trap = 'throw new Error("This ran.");';
    writeFiles(dir, {
      "a.md":
        "---\nlayout: post\ndate: today\ntags: 7\npagination: {enabled: true}\ncontent: x\n---\n{{ a | b }} {% c %}",
      "b.md": "---\nlayout: post\n---\nSecond.",
      "a.json": "{ not JSON",
      "a.11tydata.js": trap,
      "eleventy.config.js": trap,
      "page.11ty.js": trap,
      "_data/site.js": trap,
      "_layouts/post.html": "{% broken",
      "index.html": "{% broken",
      "package.json": "{}",
      ".eleventyignore": "a.md",
      ".gitignore": "*.md",
    });
    const before = snapshot(dir);
    for (const cwd of [dir, temporaryFolder()]) {
      const output = temporaryFolder();
      const { status, stdout } = await runCommand(["build", dir, "--output", output, "--format", "json"], { cwd });
      assert.equal(status, 0);
      const layouts = JSON.parse(stdout).diagnostics.filter(({ code }) => code === "layout-missing");
      assert.deepEqual(
        layouts.map(({ line }) => line),
        [2],
      );
      assert.ok(readFileSync(join(output, "a/index.html"), "utf8").includes("{{ a | b }} {% c %}"));
    }
    assert.deepEqual(snapshot(dir), before);
  });

  test("one run gives every fault its place, line and hint, and the sound lessons still build", async () => {
    const project = makeProject({
      "1-invalid.md": "---\ntitle: Invalid\n---\n\n```doenet\n<p>Fine</p>\n<grpah/>\n```\n",
      "2-unclosed.md": "Text.\n\n::: theorem Never closed\nMore.\n",
      "3-missing.md": "Text.\n\n![[absent.doenet]]\n",
      "4-sound.md": "All is well.",
    });
    const before = snapshot(project.content);
    const { status, stderr } = await runCommand(["build"], { cwd: project.dir });
    assert.equal(status, 1);
    assert.match(
      stderr,
      /content\/1-invalid\.md:7(:\d+)?: error: .*grpah.*\n {2}7 \| <grpah\/>\n(.*\^\n)? {2}hint: .*graph/,
    );
    assert.match(
      stderr,
      /content\/2-unclosed\.md:3(:\d+)?: error: .*\n {2}3 \| ::: theorem Never closed\n(.*\^\n)? {2}hint: /,
    );
    assert.match(stderr, /content\/3-missing\.md:3(:\d+)?: \w+: .*absent\.doenet.*\n {2}3 \| .*\n(.*\^\n)? {2}hint: /);
    assert.doesNotMatch(stderr, STACK_FRAME);
    assert.match(project.read("sound/"), /All is well/);
    assert.match(project.read("invalid/"), /data-state="failed"/);
    assert.deepEqual(snapshot(project.content), before);
  });

  test("a warning fails only a strict build, and JSON is all that standard output holds", async () => {
    const project = makeProject({ "a.md": "One.\n\n[Gone](gone.md)" });
    const lenient = await project.build();
    assert.equal(lenient.status, 0);
    assert.deepEqual(
      lenient.diagnostics.map(({ file, line, severity }) => [file, line, severity]),
      [["content/a.md", 3, "warning"]],
    );
    assert.equal((await project.build("--strict")).status, 1);
  });

  test("an empty folder is an error with a hint", async () => {
    const { status, stderr } = await runCommand(["build"], { cwd: makeProject({}).dir });
    assert.equal(status, 1);
    assert.match(stderr, /^content:1: error: There are no lessons in content\..*\n {2}hint: Add a file/);
  });

  test("wrong usage exits with 2 and says what to do", async () => {
    const { dir } = makeProject({ "a.md": "A" });
    const cases: [string[], RegExp][] = [
      [["build", "contnet"], /no folder "contnet".*\n {2}hint: Did you mean "content"\?/],
      [["build", "content/a.md"], /is a file, not a folder/],
      [["build", "--format", "xml"], /text, json/],
      [["serve", "--port", "eighty"], /whole number from 0 to 65535/],
      [["bild"], /Did you mean build/],
      [[], /Usage: doenet-course/],
    ];
    for (const [args, expected] of cases) {
      const { status, stderr } = await runCommand(args, { cwd: dir });
      assert.equal(status, 2, args.join(" "));
      assert.match(stderr, expected);
      assert.doesNotMatch(stderr, STACK_FRAME);
    }
    assert.equal((await runCommand(["--help"])).status, 0);
  });

  test("an output folder that would touch the sources is refused", async () => {
    const project = makeProject({ "a.md": "A", "unit/b.md": "B" });
    symlinkSync(project.content, join(project.dir, "alias"), "junction");
    const before = snapshot(project.content);
    for (const output of ["content", ".", "alias", "content/unit", "content/a.md"]) {
      const { status, diagnostics } = await project.build("--output", output);
      assert.deepEqual([status, diagnostics.map(({ code }) => code)], [2, ["output-refused"]], output);
    }
    assert.equal((await runCommand(["build", "."], { cwd: project.content })).status, 2);
    assert.equal(existsSync(join(project.content, "_site")), false);
    assert.deepEqual(snapshot(project.content), before);
  });

  test("a file that can't be written is reported without a stack trace", async () => {
    const project = makeProject({ "a.md": "A", "../_site/a": "In the way." });
    const { status, diagnostics } = await project.build();
    assert.deepEqual([status, diagnostics.map(({ code }) => code)], [1, ["file-access-failed"]]);
    assert.equal(project.read("a"), "In the way.");
  });

  test("a copied file never replaces a lesson's own output", async () => {
    const site = await buildProject({ "a.md": "The lesson.", "public/a/index.doenet": "<p>The copy.</p>" });
    assert.deepEqual(
      site.diagnostics.map(({ code }) => code),
      ["output-conflict"],
    );
    assert.match(site.read("a/index.doenet"), /The lesson/);
  });

  test("a fault in the project's layout is reported at its line, and the pages keep the usual one", async () => {
    const site = await buildProject({ "a.md": "The lesson.", "../layouts/lesson.njk": "<html>\n\n{% nonsense %}" });
    assert.deepEqual(
      site.diagnostics.map(({ file, line, code }) => [file, line, code]),
      [["layouts/lesson.njk", 3, "layout-failed"]],
    );
    assert.match(site.read("a/"), /The lesson/);
  });
});
