import assert from "node:assert/strict";
import { test } from "node:test";
import { convert } from "../../src/convert.ts";
import { lesson } from "../support/lesson.ts";

const tex = String.raw;

test("no template language runs over a lesson", () => {
  const { formulas, text, problems } = lesson(tex`Find $\sqrt{{v}-2}$ and {{ that }}.`);
  assert.deepEqual([formulas, text, problems], [[tex`\sqrt{{v}-2}`], "Find ⟨\\sqrt{{v}-2}⟩ and {{ that }}.", []]);
});

test("Markdown does not look inside a formula", () => {
  const { formulas, all } = lesson(tex`Take $\hat{u}_{1} - \hat{v}_{2}$, $p*q*r$ and \(n=3\).`);
  assert.deepEqual([formulas, all("em")], [[tex`\hat{u}_{1} - \hat{v}_{2}`, "p*q*r", "n=3"], []]);
});

test("a bar in a formula ends no table cell", () => {
  const { formulas, all } = lesson("| what | how |\n|---|---|\n| length | $|w|$ |\n| chance | $P(A | B)$ |");
  assert.deepEqual([formulas, all("td").length], [["|w|", "P(A | B)"], 4]);
});

test("prices and shell variables are text", () => {
  for (const prose of ["Tea is $3, cake is $8.", "From 5 $ to 9 $ a day.", "Set $HOME\\bin and $PATH now.", "$ x $"]) {
    assert.deepEqual([lesson(prose).formulas, lesson(prose).text], [[], prose]);
  }
  assert.equal(lesson("Tea is $3, *cake* is $8.").all("em").length, 1);
  assert.deepEqual(lesson(tex`Pay $3 for a \textit or $\pi$.`).formulas, [tex`\pi`]);
});

test("spaces inside single dollars pass around what is plainly TeX", () => {
  assert.deepEqual(lesson(tex`$2\times 2 $, $ r = x_3 $ and $y$`).formulas, [tex`2\times 2`, "r = x_3", "y"]);
  const { formulas, text } = lesson("> $\n> a\n> - b\n> $\n\n$ \\begin{aligned}\n- a &= b\n\\end{aligned} $\n\n$$ $$");
  assert.deepEqual([formulas.length, text.replace(/⟨.*?⟩ ?/g, "")], [2, ""]);
});

test("a displayed formula needs no blank lines, and its lines may look like Markdown", () => {
  const tight = lesson("So\n$$z=5$$\nas wanted.");
  assert.deepEqual([tight.formulas, tight.text], [["z=5"], "So ⟨z=5⟩ as wanted."]);
  for (const opening of ["$$", "So $$"]) {
    const { formulas, all } = lesson(`${opening}\nPQ\n=\nR\n- S\n$$`);
    assert.deepEqual([formulas, ["h1", "h2", "li"].flatMap((tag) => all(tag))], [["PQ\n=\nR\n- S"], []]);
  }
});

test("a callout holds formulas in its title and its body", () => {
  const { formulas, text } = lesson("> [!lemma] On $q$\n> $$\n> q>2\n> $$\n> Hence it is odd.");
  assert.deepEqual([formulas, text], [["q", "q>2"], "Lemma 1.1 On ⟨q⟩ ⟨q>2⟩ Hence it is odd."]);
});

test("a macro lasts for the rest of the page", () => {
  for (const name of [tex`\K`, "K"]) {
    const { formulas, problems } = lesson(`$\\newcommand{${name}}{\\mathbb{K}}$\n\nLet $\\K$ be a field.`);
    assert.deepEqual([formulas, problems], [[tex`\mathbb{K}`], []]);
  }
});

test("blocks nest with fences of one length", () => {
  const { html, problems } = lesson("::: exercise\nShow it.\n\n::: hint\nCount.\n:::\n\nThen rest.\n:::");
  assert.match(html, /block-exercise.*<details.*Count.*<\/details>\s*<p>Then rest\.<\/p>\s*<\/div>\s*$/s);
  assert.deepEqual(problems, []);
});

test("bold works beside Chinese punctuation", () => {
  assert.match(lesson("**定义：**称数列收敛").html, /<strong>定义：<\/strong>称/);
});

test("a colon in a title leaves the body as it is", () => {
  const { text, problems } = lesson("---\ntitle: Unit 4: Series\n---\nWords.");
  assert.deepEqual([text, problems], ["Words.", []]);
});

test("what LaTeX and MathJax read is typeset", () => {
  const formulas = [
    ...[tex`\begin{eqnarray} a &=& \begin{pmatrix}1&2&3\end{pmatrix} \\ &<& c \end{eqnarray}`, tex`\mbox{if $x$}`],
    ...[tex`\begin{array}[t]{@{}*{2}{c}|p{1cm}} \multicolumn{2}{c}{a} & b \\ \cline{1-2} \end{array}`],
    ...[tex`\begin{multline*}a\\b\end{multline*}`, tex`\begin{flalign}a&=b\end{flalign}`, tex`\eqalign{a&=b}`],
    ...[
      tex`\text{# of a_b & 5%} + #S`,
      tex`\require{cancel}\cancelto{0}{x_\max}`,
      tex`\bbox[border:1px solid]{\mathbbm{1}}`,
    ],
    ...[
      tex`\begin{psmallmatrix}1\end{psmallmatrix}`,
      tex`\sech\upmu\unicode{x2a}\mspace{3mu}\sideset{}{'}\sum\qedhere`,
    ],
  ];
  for (const formula of formulas) {
    const page = lesson(`$$${formula}$$`);
    assert.deepEqual([page.formulas.length, page.problems], [1, []], formula);
  }
  assert.equal(
    lesson(`$$${formulas[0]}$$`).formulas[0],
    tex`\begin{align*} a &=  \begin{pmatrix}1&2&3\end{pmatrix} \\ &<  c \end{align*}`,
  );
});

const LESSON = [
  ...[
    "# Café",
    "",
    "1. One",
    "   - Two $x$",
    "",
    "> [!tip] Go",
    "> On.",
    "",
    "| a | b |",
    "| --- | --- |",
    "| c | d |",
    "",
  ],
  ...["::: theorem Rolle {#thm-r open}", "So.", ":::", "", "``` python", "x", "```", "", "!!! note", "    So.", ""],
  ...["$$ a + b $$ {#eq-a}", "", "::: problem Pick", "- [x] a", "- [ ] b", ":::", ""],
].join("\n");

test("a lesson gives the same result however it was saved", () => {
  const saved = [
    `\uFEFF${LESSON}`,
    LESSON.replaceAll("\n", "\r\n"),
    LESSON.normalize("NFD"),
    LESSON.replace("theorem", "THEOREM"),
  ];
  for (const text of saved) assert.deepEqual(convert(text), convert(LESSON));
});

test("no-break spaces work where Markdown needs a space, and are kept in prose", () => {
  const pasted = convert(LESSON.replaceAll(" ", "\u00a0").replaceAll("\n", "\u00a0\n").replace("x\u00a0\n", "x\n"));
  const plain = (text) => text.replaceAll("\u00a0", " ");
  assert.deepEqual([plain(pasted.html), pasted.diagnostics], [convert(LESSON).html, []]);
  for (const prose of ["5\u00a0km", "*\u00a0a\u00a0*"]) assert.equal(lesson(prose).text, prose);
  assert.equal(lesson("\u00a0\u00a0\u00a0\u00a0Indented.").all("pre").length, 0);
  assert.ok(lesson("```\n-\u00a0a\n```").html.includes("-\u00a0a"));
});
