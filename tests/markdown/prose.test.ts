import assert from "node:assert/strict";
import { test } from "node:test";
import { runDoenetML } from "../support/engine.ts";
import { lesson, soundText } from "../support/lesson.ts";

test("headings in any order become nested sections named by their anchors", async () => {
  const { doenetML } = lesson("### Deep\na\n# Top\n### Skip\nb\n## Mid {#mid}\nc\n# Next");
  const outline = doenetML.match(/<section name="[^"]*">|<\/section>/g).join("");
  assert.equal(
    outline.replace(/<section name="([^"]*)">/g, "($1").replaceAll("</section>", ")"),
    "(deep)(top(skip)(mid))(next)",
  );
  assert.equal(await (await runDoenetML(doenetML)).state("mid", "title"), "Mid");
});

test("heading ids are unique and keep any script, and their names suit the engine", async () => {
  const { attributes, doenetML, problems } = lesson(
    "## Été\n## Été\n## 导数\n## 2 ways\n## ?\n## Other {#été}\n[a](#导数) [b](#2-ways)",
  );
  assert.deepEqual(attributes("h2", "id"), ["été-1", "été-1-1", "导数", "2-ways", "section", "été"]);
  assert.deepEqual(problems, []);
  await soundText(doenetML);
});

test("the permalink sits outside its heading and is named by it", () => {
  const { all, attributes } = lesson("## The $x$ rule {a, b}");
  assert.deepEqual(attributes(".permalink", "aria-label"), ["Link to “The x rule {a, b}”"]);
  assert.equal(all(".permalink")[0].parent.name, "div");
});

test("display maths in a title is inline", () => {
  const { all, formulas } = lesson("## On $$q$$\n::: note Of $$p$$\n:::");
  assert.deepEqual([formulas, all(".math-display")], [["q", "p"], []]);
});

test("a section's name gives way to a component's", async () => {
  await soundText(lesson('## Slope\n[up](#slope)\n\n```doenet\n<number name="slope">2</number> $slope\n```').doenetML);
});

test("footnotes are numbered in reading order, and an unused one is kept", async () => {
  const { texts, problems, text, doenetML } = lesson(
    "a[^y] b[^x] c[^y] d^[Inline.]\n\n[^x]: X[^x].\n[^y]: Y.\n[^z]: Z.",
  );
  assert.deepEqual(texts(".footnote-ref"), ["1", "2", "1", "3", "2"]);
  assert.deepEqual(problems, ["unused-footnote:5"]);
  assert.match(text, /\[\^z\]: Z\..*Y\..*X2\..*Inline\./);
  assert.match(await soundText(doenetML), /aY\. bX\[2\]\. c\[1\] dInline\./);
});

test("a task list outside a task is a plain list with labelled boxes", () => {
  const { attributes, texts, activities } = lesson("- [x] read\n- [ ] *write*\n- \\[x] no box");
  assert.deepEqual(
    [attributes("input", "checked"), texts("label"), activities],
    [["", undefined], ["read", "write"], []],
  );
});

test("bare URLs link, but file names and addresses' at-signs do not", () => {
  const { attributes, problems } = lesson(
    "See https://example.org/a_b_@c-d, notes.md, x[[1]] and me@example.org or @someone.",
  );
  assert.deepEqual(
    [attributes("a", "href"), problems],
    [["https://example.org/a_b_@c-d", "mailto:me@example.org"], []],
  );
});

test("comments are absent from every output, but not from code", () => {
  const source =
    "a %% SECRET %% b <!-- SECRET -->\n\n%%\nSECRET\n\n# SECRET\n%%\n\n<!-- SECRET\n\n-->\n\n<div><!-- SECRET --></div>\n\nc, d★SECRET★ `%% e %%` 5%%";
  const { html, doenetML, text } = lesson(source, { starComments: true });
  assert.doesNotMatch(html + doenetML, /SECRET/);
  assert.equal(text, "a b c, d %% e %% 5%%");
  assert.equal(lesson("★a★").text, "★a★");
});

test("a comment among Doenet tags is absent too, while a fence is passed on whole", () => {
  const tags = "<graph>\n<!-- SECRET -->\n<point />\n</graph>";
  const { html, doenetML } = lesson(tags);
  assert.doesNotMatch(html + doenetML, /SECRET/);
  assert.equal(lesson(`\`\`\`doenet\n${tags}\n\`\`\``).activities[0].doenetML, tags);
});

test("ruby is read in Japanese, and book titles in Chinese are left alone", async () => {
  const { texts, doenetML } = lesson("---\nlang: ja\n---\nこの漢字《かんじ》と｜ひら仮名《がな》");
  assert.deepEqual(
    [texts("ruby"), texts("rt")],
    [
      ["漢字かんじ", "ひら仮名がな"],
      ["かんじ", "がな"],
    ],
  );
  assert.match(await soundText(doenetML), /この漢字\(かんじ\)と/);
  assert.equal(lesson("读《论语》", { lang: "zh" }).text, "读《论语》");
});

test("code is highlighted for both themes, and an unknown language is plain", () => {
  assert.match(lesson("```Python\ndef f(): pass\n```").html, /--shiki-light:[^"]*--shiki-dark:[^"]*">def</);
  for (const language of ["nonesuch", "constructor", "../x"])
    assert.equal(lesson(`\`\`\`${language}\na < b\n\`\`\``).text, "a < b");
});

test("a mermaid fence is marked for the page to load its script", () => {
  const { texts, uses } = lesson("```mermaid\nA --> B\n```");
  assert.deepEqual([texts(".mermaid"), uses], [["A --> B"], { math: false, mermaid: true }]);
});

test("[[toc]] nests the page's headings, with their maths", async () => {
  const { all, texts, doenetML } = lesson("# Title\n[[TOC]]\n## A $x$\n#### B\n## C\n::: note\n## Not listed\n:::");
  assert.deepEqual(texts("li"), ["A ⟨x⟩B", "B", "C"]);
  assert.equal(all("ul").length, 2);
  assert.match(await soundText(doenetML), /A x\s*B\s*C/);
});

test("the page's own index sorts its terms, and checks its options", async () => {
  const terms = "!![zero] !![Limit] !![zero] !![Zero]\n\n";
  const sorted = lesson(`${terms}<!-- @analytical-index title:"Terms", columns:"2", headingLevel:"3" -->`);
  assert.deepEqual([sorted.texts("h3"), sorted.texts("li"), sorted.problems], [["Terms"], ["Limit", "zero, 2, 3"], []]);
  assert.deepEqual(sorted.attributes(".page-index", "style"), ["--columns:2"]);
  await soundText(sorted.doenetML);
  const counted = lesson(`${terms}<!-- @analytical-index sortOrder:"frequency", colums:"2" -->`);
  assert.deepEqual([counted.texts("li"), counted.problems], [["zero, 2, 3", "Limit"], ["unknown-option:3"]]);
});

test("macros apply to prose, to activities and to typed DoenetML", async () => {
  const source = [
    "---\nmacros:\n  R: \\mathbb{R}\n---",
    "$\\newcommand{\\norm}[1]{\\|#1\\|}$ So $\\norm{x} \\in \\R$.",
    "::: activity\n$\\norm\\R$\n:::",
    "```doenet\n<m>\\R</m>\n```",
  ].join("\n\n");
  const { formulas, activities, problems, attributes } = lesson(source);
  assert.deepEqual([formulas, problems], [["\\|x\\| \\in \\mathbb{R}", "\\|\\mathbb{R}\\|", "\\mathbb{R}"], []]);
  assert.equal((await soundText(activities[0].doenetML)).trim(), "\\|\\mathbb{R}\\|");
  assert.deepEqual(attributes("doenet-activity", "data-tex-preamble"), [undefined, "\\newcommand{\\R}{\\mathbb{R}}"]);
});

test("an unknown command, a broken formula and an endless macro warn at their lines", () => {
  const { problems, diagnostics, texts } = lesson("a\n`b\nc` $\\nope$\n\n$\\frac{a$\n\n$\\def\\x{\\x}\\x$");
  assert.deepEqual([...new Set(problems)], ["invalid-tex:3", "invalid-tex:5", "invalid-tex:7"]);
  assert.equal(diagnostics[0].message, "Unknown TeX command \\nope.");
  assert.equal(texts(".math-error")[0], "\\frac{a");
});
