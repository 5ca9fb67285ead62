import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { before, describe, test } from "node:test";
import { listFiles, runCommand, temporaryFolder } from "../support/project.ts";
import { configWith, runEleventy } from "./support.ts";

const SOLVED = "::: problem\nThink.\n\n::: solution\nWORD\n:::\n:::";
const FILES = {
  ...configWith(`
    config.addPassthroughCopy("content/**/*.pdf");
    config.addPassthroughCopy("content/exams");
    config.addPassthroughCopy({ "content/work/act.doenet": "sources/act.doenet", "content/work/a.md": "sources/a.md" });
    config.addDataExtension("conf", (text) => Object.fromEntries([text.split("=")]));
    config.addGlobalData("release", "2.0");
    config.addGlobalData("eleventyComputed.permalink", () => (data) => (data.private ? false : data.permalink));`),
  "open.md": "# Open\n\n[Moved](notes/first.md) [Paper](marked/paper.pdf)",
  "syllabus.pdf": "Public.",
  "list.njk": "{% for each in collections.all %}{{ each.data.title }};{% endfor %}",
  "private.md": "---\nprivate: true\n---\n# zqxword",
  "exams/exams.json": '{ "draft": true }',
  "exams/final.md": "# zqxword",
  "exams/deep/er.md": "# zqxword",
  "exams/paper.pdf": "zqxword",
  "exams/page.html": "zqxword",
  "marked/_meta.json": '{ "draft": true }',
  "marked/paper.pdf": "zqxword",
  "marked/page.njk": "zqxword",
  "later/later.11tydata.js": 'module.exports = () => ({ release: new Date("2999-01-01") });',
  "later/a.md": "# zqxword",
  "later/due.md": "---\nrelease: 2001-01-01\n---\nDue.",
  "jekyll/jekyll.json": '{ "published": false }',
  "jekyll/a.md": "# zqxword",
  "work/act.doenet": "<p>Try.</p><solution><p>zqxword</p></solution>",
  "slip/slip.conf": "release=next week",
  "slip/a.md": "# zqxword",
  "work/work.11tydata.json": '{ "solutions": "hide" }',
  "work/a.md": `${SOLVED.replace("WORD", "zqxword")}\n\nIt is in act.doenet.`,
  "work/b.md": SOLVED.replace("WORD", "Shown."),
  "work/b.json": '{ "solutions": "show" }',
  "notes/notes.json": '{ "permalink": "/n/{{ page.fileSlug }}-{{ title | slugify }}/" }',
  "notes/first.md": "---\ntitle: Big Idea\n---\nFirst.",
  "notes/own.md": "---\npermalink: /mine/\n---\nOwn.",
  "weeks/weeks.11tydata.mjs": "export default { eleventyComputed: { permalink: (data) => `week-${data.week}.html` } };",
  "weeks/a.md": "---\nweek: 3\n---\nThird.",
};

const leaks = (dir: string) =>
  listFiles(dir).filter((path) => !path.includes("/viewer/") && readFileSync(join(dir, path)).includes("zqxword"));

describe("directory data", () => {
  let site: Awaited<ReturnType<typeof runEleventy>>;
  before(async () => {
    site = await runEleventy(FILES);
  });

  test("withholds lessons, solutions, pages and copied files, unless a lesson says otherwise", () => {
    assert.deepEqual(leaks(site.output), [], site.stderr);
    assert.match(site.read("list/"), /Open;/);
    assert.match(site.read("later/due/"), /Due\./);
    assert.match(site.read("work/a/"), /Think\./);
    assert.match(site.read("work/b/"), /Shown\./);
    assert.match(site.stderr, /marked\/paper\.pdf is a draft/);
    assert.match(site.read("sources/act.doenet"), /Try\./);
    assert.equal(site.read("syllabus.pdf"), "Public.");
  });

  test("leaves no withheld copy behind when the build stops", async () => {
    const stopped = await runEleventy({ ...FILES, "../_site/open/index.html": "Mine." });
    assert.equal(stopped.read("open/"), "Mine.");
    assert.equal(stopped.read("syllabus.pdf"), "Public.");
    assert.deepEqual(leaks(stopped.output), [], stopped.stderr);
  });

  test("is checked as front matter is, and a fault names the data file", () => {
    assert.match(site.stderr, /content\/slip\/slip\.conf:1: .*"release" can't be "next week"/);
  });

  test("gives permalinks, as templates or as functions, and links follow them", () => {
    assert.match(site.read("n/first-big-idea/"), /First\./);
    assert.match(site.read("open/"), /href="\.\.\/n\/first-big-idea\/">Moved/);
    assert.match(site.read("mine/"), /Own\./);
    assert.match(site.read("week-3.html") + site.read("week-3.doenet"), /Third\.[\s\S]*Third\./);
  });

  test("counts for the commands too, from any folder", async () => {
    const output = temporaryFolder();
    const { stderr } = await runCommand(["build", "..", "--output", output], { cwd: join(site.content, "notes") });
    assert.deepEqual(leaks(output), []);
    assert.ok(existsSync(join(output, "n/first-big-idea/index.html")), stderr);
    const exported = await runCommand(["export", "pdf", "--lesson", "final", "--output", "a.pdf"], { cwd: site.dir });
    assert.match(exported.stderr, /This lesson is a draft/);
  });
});
