import assert from "node:assert/strict";
import { test } from "node:test";
import { deserialize, serialize } from "node:v8";
import { courseOf, soundText } from "../support/lesson.ts";

const RULES = `# The $f'$ rules

## Chain rule

::: theorem Power {#thm-power}
$$ a = b $$ {#eq-one}
:::

\\begin{align}
c &= d \\label{eq-two} \\\\
e &= f \\\\
g &= h \\label{eq:three}
\\end{align}

![A *plot*](<my plot.png>){#fig-plot}
`;
const FILES = {
  "index.md": "# Home",
  "01-unit/02-rules.md": RULES,
  "01-unit/my plot.png": "",
  "01-unit/unused.png": "",
};
const withIntro = (t, intro, more = {}) => courseOf(t, { ...FILES, "01-unit/01-intro.md": intro, ...more });
const linksOf = (page) => page.texts("a").map((text, index) => `${text} ${page.attributes("a", "href")[index]}`);

test("references take their numbers and addresses from any page", async (t) => {
  const intro =
    "@thm-power, [](#thm-power), [it](#thm-power), @fig-plot, @eq-one, \\eqref{eq-two}, $\\eqref{eq:three}$, $x \\eqref{eq-one}$";
  const course = withIntro(t, intro);
  const page = course.page("unit/intro/");
  assert.deepEqual(course.problems, []);
  assert.deepEqual(linksOf(page), [
    "Theorem 2.1 ../rules/#thm-power",
    "Theorem 2.1 ../rules/#thm-power",
    "it ../rules/#thm-power",
    "Figure 2.1 ../rules/#fig-plot",
    "Equation 2.1 ../rules/#eq-one",
    "(2.2) ../rules/#eq-two",
    "(2.3) ../rules/#eq%3Athree",
  ]);
  assert.deepEqual(page.formulas, ["x \\text{(2.1)}"]);
  assert.match(await soundText(page.doenetML), /^Theorem 2\.1, .*\(2\.3\), x \\text\{\(2\.1\)\}/);
  const rules = course.page("unit/rules/");
  for (const id of ["thm-power", "fig-plot", "eq-one", "eq-two", "eq:three"])
    assert.equal(rules.all(`#${id}`).length, 1);
  assert.match(await soundText(rules.doenetML), /\\tag\{2\.1\}.*\\tag\{2\.2\}.*\\tag\{2\.3\}.*Figure 2\.1: A plot/s);
});

test("links to lessons and files are relative, in activities and raw HTML too, and only those files are copied", (t) => {
  const intro = `[a](02-rules.md#chain-rule) [b](../index.md) [c](../01-unit) <a href="/01-unit/02-rules.md">d</a> [e](x.pdf#page=2)

<img alt="f" src='my plot.png'>

::: activity
[g](02-rules.md) ![h](my%20plot.png)

<image source="pics/i.png" decorative />
:::`;
  const course = withIntro(t, intro, { "01-unit/x.pdf": "", "01-unit/pics/i.png": "" });
  const page = course.page("unit/intro/");
  assert.deepEqual(course.problems, []);
  assert.deepEqual(linksOf(page), [
    "a ../rules/#chain-rule",
    "b ../../",
    "c ../",
    "d ../rules/",
    "e ../x.pdf#page=2",
    "g ../rules/",
  ]);
  assert.deepEqual(page.attributes("img", "src"), ["../my%20plot.png", "../my%20plot.png"]);
  assert.match(page.activities[0].doenetML, /to="\.\.\/rules\/".*source="\.\.\/my%20plot\.png"/s);
  assert.deepEqual([...course.files.keys()].sort(), ["unit/intro/pics/i.png", "unit/my plot.png", "unit/x.pdf"]);
});

test("wikilinks go by name or title in any letter case, and make backlinks", (t) => {
  const course = withIntro(t, "[[RULES]] [[the f' rules#Chain Rule|see *this*]] [[#Here]]\n\n## Here", {
    "03-secret.md": "---\nhidden: true\n---\n[[rules]]",
  });
  assert.deepEqual(course.problems, []);
  assert.deepEqual(linksOf(course.page("unit/intro/")).slice(0, 3), [
    "RULES ../rules/",
    "see this ../rules/#chain-rule",
    "Here #here",
  ]);
  assert.deepEqual(
    course.at("unit/rules/").backlinks.map(({ url }) => url),
    ["unit/intro/"],
  );
});

test("a typed link alone on a line goes into the box, and one in a sentence stays", (t) => {
  const page = withIntro(t, "Text.\n:prereq::[[rules]]\n:see also::[[Home]], [[rules]]\nMore :uses::[[rules]].").page(
    "unit/intro/",
  );
  assert.deepEqual(
    [page.texts("dt"), page.texts("dd")],
    [
      ["Prerequisites", "See also"],
      ["rules", "Home, rules"],
    ],
  );
  assert.deepEqual(page.texts("p"), ["Text. More rules."]);
});

test("each kind of bad reference warns at its line, with the nearest match", (t) => {
  const intro =
    "[a](02-rulez.md)\n[b](02-rules.md#chain-rul)\n@thm-powr\n![c](plot.png)\n[[twin]]\n[[The f' rule]]\n\n## Again {#fig-plot}";
  const course = withIntro(t, intro, { "a/twin.md": "a", "b/twin.md": "b" });
  assert.deepEqual(course.problems, [
    "broken-link:01-intro.md:1",
    "broken-link:01-intro.md:2",
    "unknown-reference:01-intro.md:3",
    "missing-image:01-intro.md:4",
    "ambiguous-link:01-intro.md:5",
    "broken-link:01-intro.md:6",
    "duplicate-id:02-rules.md:15",
  ]);
  const told = course.diagnostics.map(({ message, hint }) => `${message} ${hint}`);
  const expected = [
    /02-rules\.md/,
    /"chain-rule"/,
    /"thm-power"/,
    /my plot\.png/,
    /a\/twin\.md, b\/twin\.md/,
    /"The f' rules"/,
    /01-intro\.md:8/,
  ];
  for (const [index, pattern] of expected.entries()) assert.match(told[index], pattern);
  assert.match(course.page("unit/intro/").text, /^a b @thm-powr c twin The f' rule/);
});

test("a link to a withheld lesson gives nothing away, and an unreleased one keeps its number", (t) => {
  const course = courseOf(t, {
    "1-a.md": "[x](2-later.md) @thm-later [](3-draft.md) \n\n![[later]]\n\n![[draft]]",
    "2-later.md":
      "---\nrelease: 2999-01-01\n---\n# SECRET\n::: theorem {#thm-later}\n![a](a.png) !![SECRET] [[b]]\n:::",
    "3-draft.md": "---\ndraft: true\n---\n# SECRET",
    "4-b.md": "b",
    "a.png": "",
  });
  const { html, doenetML, all } = course.page("a/");
  assert.doesNotMatch(html + doenetML, /SECRET/);
  assert.deepEqual([all("a"), course.files.size, course.terms, course.at("b/").backlinks], [[], 0, [], []]);
  assert.deepEqual([course.problems, course.at("b/").number], [["broken-link:1-a.md:1"], 3]);
});

test("the title comes from front matter, the first heading or the name, and terms are gathered", (t) => {
  const course = withIntro(t, "---\ntitle: A <b> & *$x$*\n---\n!![Slope] !![éclair]", { "2-last-one.md": "!![slope]" });
  assert.deepEqual(
    course.lessons.map(({ title }) => title.text),
    ["Home", "A <b> & *x*", "The f' rules", "Last one"],
  );
  assert.match(course.at("unit/intro/").title.html, /^A &lt;b&gt; &amp; \*<span class="katex">/);
  assert.equal(course.page("unit/rules/").all("h1").length, 0);
  assert.deepEqual(
    course.terms.map(({ term, mentions }) => [term.text, mentions.length]),
    [
      ["éclair", 1],
      ["Slope", 2],
    ],
  );
});

test("after an edit, exactly the pages that show something else have new fingerprints", (t) => {
  const before = withIntro(t, "@thm-power", { "2-other.md": "![[_note]]", "_note.md": "one", "3-still.md": "still" });
  const prints = (course) => course.lessons.map(({ fingerprint }) => fingerprint);
  const old = prints(before);
  assert.deepEqual(prints(before.load()), old);
  before.write("01-unit/02-rules.md", `::: lemma\nx\n:::\n${RULES}`);
  before.write("_note.md", "other words");
  const after = before.load();
  const changed = after.lessons.filter((_, index) => prints(after)[index] !== old[index]).map(({ url }) => url);
  assert.deepEqual(changed, ["unit/intro/", "unit/rules/", "other/"]);
  assert.deepEqual([after.page("unit/intro/").text, after.page("other/").text], ["Theorem 2.2", "other words"]);
});

test("a lesson published alone keeps its numbers, and links to the public site or nowhere", (t) => {
  const files = {
    ...FILES,
    "2-last.md": "@thm-power [up](01-unit/) @own\n\n::: lemma {#own}\nx\n:::",
    "3-bad.md": "@thm-none",
  };
  const alone = courseOf(t, files, { only: "2-last.md" });
  assert.deepEqual([alone.lessons.length, alone.outline.length, alone.files.size, alone.problems], [1, 1, 0, []]);
  const page = alone.page("last/");
  assert.deepEqual(
    [page.texts("p")[0], linksOf(page), page.all(".broken-link")],
    ["Theorem 1.1 up Lemma 2.1", ["Lemma 2.1 #own"], []],
  );
  const online = courseOf(t, { ...files, "course.yml": "url: https://example.org/c/" }, { only: "2-last.md" });
  assert.deepEqual(online.page("last/").attributes("a", "href"), [
    "https://example.org/c/unit/rules/#thm-power",
    "https://example.org/c/unit/",
    "#own",
  ]);
});

test("a word after @ is text, unless it is an id or nearly one", (t) => {
  const course = courseOf(t, { "a.md": "@power @everyone\n@powr\n\n::: lemma {#power}\nx\n:::" });
  assert.deepEqual(
    [course.page("a/").texts("p")[0], course.problems],
    ["Lemma 1.1 @everyone @powr", ["unknown-reference:a.md:2"]],
  );
});

test("a long chain of lessons that each link to the next can be copied, as the cache does", (t) => {
  const chain = Array.from({ length: 1500 }, (_, n) => [`${n}.md`, `[Next](${(n + 1) % 1500}.md)`]);
  const { lessons } = courseOf(t, Object.fromEntries(chain));
  assert.deepEqual(deserialize(serialize(lessons))[1].backlinks, [{ url: lessons[0].url, title: lessons[0].title }]);
});
