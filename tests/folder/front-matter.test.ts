import assert from "node:assert/strict";
import { test } from "node:test";
import spec from "commonmark-spec";
import { splitFrontMatter } from "../../src/course/folder/settings/front-matter.ts";
import { codesOf } from "./support.ts";

const split = (yaml) => splitFrontMatter(`---\n${yaml}\n---\nBody.\n`, "a.md");

test("blank lines stand for the front matter, so that line numbers hold", () => {
  const { body, frontMatter } = split("title: Limits\norder: 2");
  assert.equal(body, "\n\n\n\nBody.\n");
  assert.deepEqual(frontMatter.lines, { title: 2, order: 3 });
});

test("no example of the CommonMark specification is taken for front matter", () => {
  for (const { markdown } of spec.tests) assert.equal(splitFrontMatter(markdown, "a.md").body, markdown);
});

test("prose between two rules stays in the lesson", () => {
  for (const text of [
    "---\nA motto.\n---\nText",
    "---\n\nRead this first.\nNote: it is short.\n\n---\n",
    "+++\nHi\n+++",
  ]) {
    assert.equal(splitFrontMatter(text, "a.md").body, text);
  }
});

test("the fences are found however they were saved", () => {
  const files = [
    "\uFEFF---\r\ntitle: Limits\r\n---\r\nBody.",
    "\n \n---\ntitle: Limits\n---\nBody.",
    "--- \ntitle: Limits\n---\u00a0\nBody.",
    "---\ntitle: Limits\n...\nBody.",
    "-----\ntitle: Limits\n-----\nBody.",
    "—\ntitle: Limits\n—\nBody.",
    '+++\ntitle = "Limits"\n+++\nBody.',
    '---json\n{"title": "Limits"}\n---\nBody.',
  ];
  for (const text of files) {
    const { frontMatter, body, diagnostics } = splitFrontMatter(text, "a.md");
    assert.deepEqual([frontMatter.title, body.trim(), diagnostics], ["Limits", "Body.", []], text);
    assert.equal(body.split("\n").length, text.split("\n").length);
  }
  assert.equal(splitFrontMatter("---\n---\nBody.", "a.md").body, "\n\nBody.");
});

test("a title is read as it was typed", () => {
  const titles = [
    ...["Week 2: Limits", "1.10", "No", "2027-03-04", "Problem #3", "[Draft] Limits", "[Draft]", "*Bold* claims"],
    ...['"Nice" functions', "@home", "`grep` basics", "!Important notes", "$\\{x\\}$ and $\\beta$", "Why:", "C# & F#"],
  ];
  for (const title of titles) {
    const { frontMatter, diagnostics } = split(`title: ${title}\norder: 2`);
    assert.deepEqual([frontMatter.title, frontMatter.order, diagnostics], [title, 2, []]);
  }
});

test("quotes of any kind, spacing and letter case make no difference", () => {
  const lines = ['title: "A: b"', "title: 'A: b'", "title: “A: b”", "TITLE:\u00a0A: b", "Title:A: b", "title ：A: b"];
  for (const line of [...lines, "title: >\n  A:\n  b", 'title:\t"A: b" # a comment', '  title: "A: b"']) {
    assert.equal(split(line).frontMatter.title, "A: b", line);
  }
});

test("TeX in double quotes keeps its backslashes", () => {
  assert.equal(split('title: "On $\\beta$ and $\\nabla$"').frontMatter.title, "On $\\beta$ and $\\nabla$");
  assert.equal(split('title: "On $\\\\beta$, caf\\u00e9"').frontMatter.title, "On $\\beta$, café");
  assert.equal(split('title: "Two\\nlines"').frontMatter.title, "Two lines");
});

test("yes and no are truth values", () => {
  const { frontMatter, diagnostics } = split("hidden: Yes\ntoc: NO\ndraft: 'off'\nmode: Doenet\nlang: PT_BR");
  assert.deepEqual(diagnostics, []);
  const { hidden, toc, draft, mode, lang } = frontMatter;
  assert.deepEqual([hidden, toc, draft, mode, lang], [true, false, false, "doenet", "pt-BR"]);
});

test("macros are read in KaTeX's, MathJax's and LaTeX's style", () => {
  const expected = { "\\R": "\\mathbb{R}", "\\abs": "\\left| #1 \\right|" };
  const styles = [
    "macros:\n  \\R: \\mathbb{R}\n  \\abs: \\left| #1 \\right|",
    'macros:\n\t"\\R": "\\mathbb{R}"\n\t"\\abs": "\\left| #1 \\right|"',
    'macros:\n  "R": "\\\\mathbb{R}"\n  abs: ["\\\\left| #1 \\\\right|", 1]',
    "macros: |\n  \\newcommand{\\R}{\\mathbb{R}} % reals\n  \\def\\abs#1{\\left| #1 \\right|}",
    "macros:\n  - \\newcommand\\R{\\mathbb{R}}\n  - \\newcommand{\\abs}[1]{\\left| #1 \\right|}",
  ];
  for (const yaml of styles)
    assert.deepEqual([split(yaml).frontMatter.macros, split(yaml).diagnostics], [expected, []]);
  assert.deepEqual(split("macros:\n  \\x: {\\bf x}").frontMatter.macros, { "\\x": "{\\bf x}" });
  assert.deepEqual(split("macros: \\DeclareMathOperator*{\\am}{arg\\,max}").frontMatter.macros, {
    "\\am": "\\operatorname*{arg\\,max}",
  });
  assert.deepEqual(codesOf(split("macros: |\n  \\newcommand{\\a}[2][x]{#1}")), ["setting-invalid@2"]);
});

test("the keys of other tools pass in silence, as data", () => {
  const { frontMatter, diagnostics } = split(
    "tags: [a, b]\ncode: 1\ndate: 2027-03-04\nexecute:\n  draft: true\naliases:",
  );
  assert.deepEqual(diagnostics, []);
  assert.equal(frontMatter.draft, false);
  assert.deepEqual(frontMatter.other, {
    tags: ["a", "b"],
    code: 1,
    date: "2027-03-04",
    execute: { draft: true },
    aliases: null,
  });
});

test("a bad field warns at its line, and the others are kept", () => {
  const result = split("title: Limits\norder: 1,5\nmode: slides\ntilte: x\n}{ what\nhidden: true");
  assert.deepEqual(codesOf(result), [
    "setting-invalid@3",
    "setting-invalid@4",
    "setting-unknown@5",
    "settings-syntax@6",
  ]);
  assert.ok(result.diagnostics.every(({ hint, severity }) => hint && severity === "warning"));
  assert.match(result.diagnostics[0].hint, /no comma/);
  assert.deepEqual([result.frontMatter.title, result.frontMatter.hidden], ["Limits", true]);
});

test("front matter that is never closed loses no text", () => {
  for (const rest of ["\n# Heading\n\nText.\n", "\n# Heading\n\nSome text.\n\n---\n\nMore.\n", "Some text.\n"]) {
    const result = splitFrontMatter(`---\ntitle: Limits\ndraft: true\n${rest}`, "a.md");
    assert.equal(result.body, `\n\n\n${rest}`);
    assert.deepEqual([result.frontMatter.title, result.frontMatter.draft], ["Limits", true]);
    assert.deepEqual(codesOf(result), ["settings-syntax@1"]);
  }
});

test("front matter never runs code", () => {
  const files = [
    "---js\n{ title: (globalThis.ran = true) }\n---\n",
    "---\ntitle: !!js/eval globalThis.ran = true\n---\n",
  ];
  for (const text of files) assert.equal(splitFrontMatter(text, "a.md").body.trim(), "");
  assert.equal(globalThis.ran, undefined);
  assert.ok(codesOf(splitFrontMatter(files[0], "a.md")).includes("settings-syntax@1"));
});

test("aliases that multiply are not expanded", () => {
  const levels = Array.from({ length: 30 }, (_, n) => `a${n + 1}: &a${n + 1} [${`*a${n},`.repeat(9)}]`);
  const { frontMatter } = split(`title: Limits\na0: &a0 x\n${levels.join("\n")}`);
  assert.equal(frontMatter.title, "Limits");
  assert.ok(JSON.stringify(frontMatter.other).length < 10_000);
});
