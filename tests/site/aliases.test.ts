import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { buildProject } from "../support/project.ts";

const withAliases = (aliases, more = "") => `---\naliases: ${aliases}\n${more}---\n# <b> & "Limits"\n`;

async function siteOf(files) {
  const { output, diagnostics } = await buildProject({ "index.md": "# Home", ...files });
  const read = (path) => (existsSync(join(output, path)) ? readFileSync(join(output, path), "utf8") : undefined);
  const lessons = JSON.parse(read("doenet-assets/course.json")).lessons;
  return {
    read,
    aliases: lessons.flatMap(({ aliases = [] }) => aliases),
    problems: diagnostics.map(({ code, line, message }) => `${code}:${line} ${message}`),
  };
}

test("each way to write an earlier address redirects to the lesson", async () => {
  const typed = "[old, /a/b/, c/index.html, d.html, 02-Unit/01-Old Name.md, https://example.edu/calc/e/, f%20g/]";
  const { read, aliases, problems } = await siteOf({
    "course.yml": "url: https://example.edu/calc/",
    "unit/new.md": withAliases(typed),
  });
  assert.deepEqual([aliases, problems], [["old/", "a/b/", "c/", "d.html", "unit/old-name/", "e/", "f g/"], []]);
  assert.match(read("a/b/index.html"), /content="1; url=\.\.\/\.\.\/unit\/new\/"/);
  assert.match(read("d.html"), /rel="canonical" href="https:\/\/example\.edu\/calc\/unit\/new\/"/);
  assert.doesNotMatch(read("sitemap.xml"), /old/);
});

test("Obsidian's other titles, an empty list and a draft's aliases make no page and no warning", async () => {
  const { read, aliases, problems } = await siteOf({
    "a.md": withAliases('[Chain rule, "Limits: a start", Derivative]'),
    "b.md": withAliases("\n  -"),
    "c.md": withAliases("exam", "draft: true\n"),
  });
  assert.deepEqual([aliases, problems, read("exam/index.html")], [[], [], undefined]);
});

test("an alias never takes another page's address or leaves the site, and says so", async () => {
  const { read, aliases, problems } = await siteOf({
    "a.md": withAliases("[/b/, /, /unit/, ../up/, https://example.org/x/, /old/]"),
    "b.md": `${withAliases("old")}\nWombat`,
    "unit/c.md": "# C",
  });
  assert.deepEqual(aliases, ["old/"]);
  assert.deepEqual(
    problems.map((problem) => /^setting-invalid:2 The alias "(.*?)"/.exec(problem)?.[1]),
    ["/b/", "/", "/unit/", "../up/", "https://example.org/x/", "old"],
  );
  assert.match(read("b/index.html"), /Wombat/);
});
