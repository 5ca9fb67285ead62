import assert from "node:assert/strict";
import { test } from "node:test";
import { engineFindings } from "../support/engine.ts";
import { courseOf, lesson } from "../support/lesson.ts";

test("a solution is withheld in every spelling, a misspelt one too", () => {
  const solutions = [
    ...["> [!solution]- Why\n> SECRET", "> [!sol]\nSECRET", "> [!answer]\n> SECRET", "> [!soluton]\n> SECRET"],
    ...[
      "::: {#sol-a}\nSECRET\n:::",
      "::: {.callout-tip .solution}\nSECRET\n:::",
      '::: {.solution name="a}\nSECRET\n:::',
    ],
    ...[
      "```{solution} ex\nSECRET\n```",
      ":::{admonition} A\n:class: dropdown, solution\nSECRET\n:::",
      "```{soluton} SECRET\n```",
    ],
    ...[
      "```{solution-start} ex\n```\nSECRET\n```{solution-end}\n```",
      '??? solution "SECRET"\n    SECRET',
      "!!! solution\nSECRET",
    ],
    ...[":::solution[SECRET]\nSECRET\n:::", "> SECRET\n{: .solution}", ":::\u00a0Solution\nSECRET\n:::"],
  ];
  for (const solution of solutions) {
    assert.match(lesson(solution).text, /SECRET/, solution);
    const { html, doenetML, text } = lesson(`---\nsolutions: hide\n---\n${solution}\n\nAfter.`);
    assert.doesNotMatch(html + doenetML, /SECRET/, solution);
    assert.equal(text, "After.", solution);
  }
});

test("what another tool keeps from students shows in preview only", (t) => {
  const openings = [
    "::: instructor",
    "::: {.hidden}",
    "::: {.notes}",
    '::: {.content-visible when-profile="staff"}',
    ":::{exercise}\n:hidden:",
  ];
  for (const opening of openings) {
    const files = { "index.md": `${opening}\nSECRET\n:::` };
    assert.doesNotMatch(courseOf(t, files).page("").html, /SECRET/, opening);
    assert.match(courseOf(t, files, { preview: true }).page("").html, /SECRET/, opening);
  }
  assert.equal(lesson('::: {.content-hidden when-format="pdf"}\nFor the web.\n:::').text, "For the web.");
});

test("macros in a hidden Quarto block still apply, and other formulas there stay hidden", () => {
  assert.deepEqual(lesson("::: {.hidden}\n$$\n\\frac{1}{2}\n$$\n:::").formulas, []);
  assert.deepEqual(lesson("::: {.hidden}\n$$\n\\newcommand{\\F}{F}\n$$\n:::\n\n$\\F$").formulas, ["F"]);
});

test("what we don't know stays visible, and warns once for each kind", () => {
  const cases = [
    ['{% include a.html note="Hi" %}', '{% include a.html note="Hi" %}', "unsupported-syntax"],
    ["{{ site.title }}", "{{ site.title }}", "unsupported-syntax"],
    ["{{<video clip>}}", "{{<video clip>}}", "unsupported-syntax"],
    ["[see @knuth84, p. 3]", "[see @knuth84, p. 3]", "unsupported-syntax"],
    ["{cite:p}`knuth84`", "[knuth84]", "unsupported-syntax"],
    ["\\textbf{Bold}", "\\textbf{Bold}", "unsupported-syntax"],
    ["```{=latex}\n\\item One\n```", "\\item One", "unsupported-syntax"],
    ["{glue}`total`", "total", "unknown-role"],
    ["```{youtube} clip\nA *film*.\n```", "clip A film.", "unknown-directive"],
    ["> [!sketch]\n> Roughly.", "Sketch Roughly.", "unknown-block"],
    ["::: {.theorm}\nSo.\n:::", "Theorm So.", "unknown-block"],
  ];
  for (const [markdown, shown, code] of cases) {
    const { text, problems } = lesson(`A.\n\n${markdown}\n\n${markdown}`);
    assert.deepEqual([text, problems], [`A. ${shown} ${shown}`, [`${code}:3`]]);
  }
});

test("what only looks like another tool's syntax is left alone", () => {
  const prose = [
    "!!! Wow, that was close",
    "??? who knows",
    "% of voters",
    "[a](b c)",
    "It is x ^2",
    "a == b == c",
    "(a+b)=",
    "[0, 1]{x}",
    "{{ this }} 5{%}",
  ];
  for (const text of prose) assert.deepEqual([lesson(text).text, lesson(text).problems], [text, []]);
  assert.equal(lesson("> Quote\n> [!note]").all("blockquote").length, 1);
  assert.equal(lesson("> [![CI](a.svg)](b)").all("blockquote").length, 1);
  assert.equal(lesson("````md\n```{note}\n> [!tip]\n```\n````").text, "```{note} > [!tip] ```");
});

test("a fault inside nested directives is reported at its line of the file", () => {
  const lines = [
    "A.",
    "",
    "`````{note}",
    ":class: x",
    "",
    "````{dropdown} B",
    "```{math}",
    "\\eqref{gone}",
    "```",
    "```{figure} p.png",
    "",
    "$\\bad$",
    "```",
    "!!! tip",
    "    @no-such",
    "````",
    "`````",
  ];
  const { problems, diagnostics } = lesson(lines.join("\n"));
  assert.deepEqual(problems, ["unknown-reference:7", "invalid-tex:12", "unknown-reference:15"]);
  assert.ok(diagnostics.every(({ file }) => file === "lesson.md"));
});

test("an unclosed directive on colons is an error at its opening", () => {
  for (const name of ["note", "math", "exercise-start"])
    assert.ok(lesson(`A.\n\n:::{${name}}\nx`).problems.includes("unclosed-block:3"));
});

test("a block id can be linked to and embedded", (t) => {
  const note =
    "One. ^first\n\n> [!theorem] T\n> Two.\n\n^second\n\n- Three.\n\n^third\n\nFour.\n^fourth\n\n> [!tip]\n> Five.\n> ^fifth";
  const words = { first: "One", second: "Two", third: "Three", fourth: "Four", fifth: "Five" };
  const pages = Object.keys(words).map((id) => [`${id}.md`, `[[note#^${id}]]\n\n![[note#^${id}]]`]);
  const { page, diagnostics } = courseOf(t, { "note.md": note, ...Object.fromEntries(pages) });
  assert.deepEqual(diagnostics, []);
  assert.doesNotMatch(page("note/").html, /\^/);
  for (const [id, word] of Object.entries(words)) {
    assert.ok(page(`${id}/`).html.includes(`href="../note/#${id}"`) && page("note/").html.includes(`id="${id}"`), id);
    assert.deepEqual(page(`${id}/`).html.match(/One|Two|Three|Four|Five/g), [word]);
  }
});

test("MyST's labels, documents and index entries reach across the course", (t) => {
  const { page, terms, lessons, diagnostics } = courseOf(t, {
    "1-a.md":
      "(the start)=\n\n```{index} single: Matrix; size\n```\n\n# Matrices\n\n```{exercise}\n:label: ex-a\nDo.\n```",
    "2-b.md": "{doc}`1-a` {ref}`the start` [](ex-a)\n\n```{solution} ex-a\nDone.\n```",
  });
  assert.deepEqual(
    [diagnostics, lessons[0].titleId, terms.map(({ term }) => term.text)],
    [[], "the-start", ["Matrix, size"]],
  );
  const links = [...page("b/").html.matchAll(/href="(.*?)".*?>(.*?)</g)].map(([, href, text]) => `${href} ${text}`);
  assert.deepEqual(links, [
    "../a/ Matrices",
    "../a/#the-start Matrices",
    "../a/#ex-a Exercise 1.1",
    "../a/#ex-a Exercise 1.1",
  ]);
});

const ARRANGED = [
  ["==Marked== [term]{#term} @term", "Marked term term", { mark: 1 }],
  [
    "```{r}\n#| label: fig-a\n#| fig-cap: Two\n#|   lines\nplot(x)\n```\n\n@fig-a",
    "plot(x) Figure 1.1 Two lines Figure 1.1",
    { figure: 1 },
  ],
  [
    "::: {#fig-b}\n![](a.png)\n\n![](b.png)\n\nBoth.\n:::\n\n@fig-b",
    "Figure 1.1 Both. Figure 1.1",
    { figure: 1, img: 2 },
  ],
  ["| a |\n|---|\n| b |\n\n: Sizes {#tbl-a}\n\n@tbl-a", "Sizes a b Sizes", { table: 1, a: 1 }],
  [
    "```{list-table} Sizes\n:header-rows: 1\n\n* - a\n  - b\n* - c\n  - d\n\n    e\n```",
    "Sizes a b c d e",
    { th: 2, td: 2 },
  ],
  ["::::{grid} 1 2\n:::{grid-item}\n:columns: 6\nLeft\n:::\n::::", "Left", {}],
  ["```{card}\n:link: https://example.org\n\nHead\n^^^\nBody\n+++\nFoot\n```", "Head Body Foot", { a: 1 }],
  ['=== "Python"\n\n    One.\n\n=== "R"\n\n    Two.', "Python One. R Two.", {}],
  ["::: {.columns}\n::: {.column width=50%}\n## Left\n:::\n:::", "Left", { h2: 1 }],
  ["::: activity\n## One\n## Two\n:::", "Activity 1.1 One Two", { h2: 2 }],
];

test("figures, tables and layouts keep their words", () => {
  for (const [markdown, expected, counts] of ARRANGED) {
    const { text, all, problems } = lesson(markdown);
    assert.deepEqual([text, problems], [expected, []]);
    for (const [tag, count] of Object.entries(counts)) assert.equal(all(tag).length, count, `${tag} in ${markdown}`);
  }
});

test("and they are valid DoenetML on the engine", async () => {
  const more = ["> [!example]- A\n> B ^some-id", "(free)=\nA. {ref}`here <free>`", "```{index} A\n```"];
  const { doenetML } = lesson([...ARRANGED.map(([markdown]) => markdown), ...more].join("\n\n"));
  assert.deepEqual(await engineFindings(doenetML), []);
});

test("a table needs no header in a kramdown course, and only there", () => {
  const row = "|[a](a.md) | $$|x|$$ | c|";
  assert.deepEqual(
    [lesson(row, { doubleDollar: "inline" }).all("td").length, lesson("|x| + |y|").text],
    [3, "|x| + |y|"],
  );
});

test("in a Quarto file, any word in braces is a cell's language", () => {
  const { text, problems } = lesson("```{gap}\nx := a*b*c;\n```", { file: "a.qmd" });
  assert.deepEqual([text, problems], ["x := a*b*c;", []]);
});

test("a path works as it was copied from a file manager", (t) => {
  const links = String.raw`[a](..\..\Top.MD) [b](..\..\_img\my plot.png "Plot") [c](../../My notes.md#end) [d](my\_own.md)`;
  const files = {
    "top.md": "",
    "_img/my plot.png": "",
    "my notes.md": "## End",
    "u/v/my_own.md": "",
    "u/v/a.md": links,
  };
  const { page, problems } = courseOf(t, files);
  const hrefs = ["../../../top/", "../../../img/my%20plot.png", "../../../my-notes/#end", "../my_own/"];
  assert.deepEqual([page("u/v/a/").attributes("a", "href"), problems], [hrefs, []]);
});
