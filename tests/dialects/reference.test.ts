import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { KIND_ALIASES, NAMED_KINDS } from "../../src/markdown/dialects/kinds.ts";
import { courseOf, lesson } from "../support/lesson.ts";

const manual = (page) => readFileSync(new URL(`../../docs/reference/${page}.md`, import.meta.url), "utf8");
const quoted = (text) => [...text.matchAll(/`([^`]+)`/g)].map(([, words]) => words);
const rowsOf = (section) => [...section.matchAll(/^\| (`.*) \|$/gm)].map(([, row]) => row.split(" | "));
const sectionOf = (heading) =>
  manual("other-tools")
    .split(/^## /m)
    .find((each) => each.startsWith(heading));

test("the manual lists every other name for a kind", () => {
  const listed = rowsOf(sectionOf("Other names")).flatMap(([kind, names]) =>
    quoted(names).map((name) => [name, ...quoted(kind)]),
  );
  const named = [...NAMED_KINDS].map(([name, { kind }]) => [name, kind]);
  assert.deepEqual(listed.sort(), [...KIND_ALIASES, ...named].sort());
});

test("what the manual says is not read stays visible, and warns", () => {
  const rows = rowsOf(sectionOf("What is not read"));
  assert.ok(rows.length > 0);
  for (const [examples, , code] of rows) {
    for (const typed of quoted(examples)) {
      assert.deepEqual([lesson(typed).text, lesson(typed).problems], [typed, [`${quoted(code)[0]}:1`]]);
    }
  }
});

const chain = (depth) =>
  Object.fromEntries(Array.from({ length: depth }, (_, n) => [`_${n}.md`, n + 1 < depth ? `![[_${n + 1}]]` : "End."]));

/** By the start of its row: a course of a given size. */
const LIMITS = {
  "A lesson": (megabytes) => ({ "_a.md": "x".repeat(megabytes * 1e6) }),
  Nesting: (levels) => ({ "index.md": `${"::: note\n".repeat(levels)}x\n${":::\n".repeat(levels)}` }),
  "Embeds in one": (count) => ({ "index.md": "![[_a]]\n\n".repeat(count), "_a.md": "x" }),
  "Embeds inside": (depth) => ({ "index.md": "![[_0]]", ...chain(depth) }),
  "A formula": (length) => ({ "index.md": `$x${" ".repeat(length - 2)}x$` }),
  "Macro expansions": (count) => ({ "index.md": `$\\def\\a{}${"\\a".repeat(count - 1)}$` }),
  "A key": (length) => ({ "index.md": `[[= x +${" ".repeat(length - 4)}1]]` }),
};

for (const [name, filesOf] of Object.entries(LIMITS)) {
  test(`the manual's limit is the real one: ${name}`, (t) => {
    const [, limit, outcome] = manual("limits")
      .split("\n")
      .find((row) => row.startsWith(`| ${name}`))
      .split(" | ");
    const codesAt = (size) => {
      const { diagnostics, page } = courseOf(t, { "index.md": "", ...filesOf(size) });
      return [...new Set([...diagnostics, ...page("").diagnostics].map(({ code }) => code))];
    };
    const size = Number(limit.replace(/\D/g, ""));
    assert.deepEqual([codesAt(size), codesAt(size + 1)], [[], [quoted(outcome)[0]]]);
  });
}
