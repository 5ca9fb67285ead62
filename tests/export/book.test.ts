import assert from "node:assert/strict";
import { test } from "node:test";
import { makeProject } from "../support/project.ts";
import { readPdf } from "./pdf.ts";
import { COURSE, exported, runExport, TITLE } from "./support.ts";

const LONG = "A heading that is so very long that it has to run on into a second line of the page";

const project = makeProject({
  ...COURSE,
  "04-graphs.md": `# Graphs of $f$

${"Filler that makes this lesson longer than a page.\n\n".repeat(35)}
## ${LONG}

Recall the !![order] from @thm-order, and [the table](data.csv).

\`\`\`doenet
<graph><shortDescription>A parabola</shortDescription><xLabel>seconds</xLabel><function>x^2</function></graph>
\`\`\`

::: problem Shown {#shown}
Is it even? [[? =yes | never]]

::: solution
Mirror it in the axis.
:::
:::

\`\`\`mermaid
flowchart LR
  Spring --> Summer
\`\`\`

::: details More
Folded words.
:::

$$${"x + ".repeat(50)} \\text{Omega}$$

\`\`\`doenet
<paginatorControls paginator="$pages" />
<paginator name="pages"><p>First leaf.</p><aside><title>Second leaf</title><p>Tucked away.</p></aside></paginator>
\`\`\`
`,
  // A formula in a right-to-left lesson can make Chromium shrink the whole book.
  "crib.md": "---\nhidden: true\nlang: ar\n---\n\n# Crib\n\nCarry the one\n\nنص $x^2$ هنا",
  "data.csv": "1,2",
  "unlinked.md": "---\nhidden: true\n---\n\n# Unlinked",
});
const book = await readPdf(await exported(project, "pdf", "book.pdf"));
const pageOf = (text) => book.pageWith(text).number;

test("a book has a cover, and numbers every other page", () => {
  assert.deepEqual([book.title, book.pages[0].text], [TITLE, TITLE]);
  for (const { number, text } of book.pages.slice(1)) assert.match(text, new RegExp(`(^| )${number}( |$)`));
  assert.equal(book.pages[0].width, 612);
});

test("the contents and the bookmarks follow the outline, and give the true pages", () => {
  const [welcome, sums, products, graphs, section, crib, help, index] = [
    "Start with",
    "comes later",
    "of no account",
    "Filler",
    "Recall the",
    "Carry the one",
    "Begin at",
    "O order",
  ].map(pageOf);
  assert.ok(section > graphs);
  assert.deepEqual(book.bookmarks, [
    ["Contents", 2],
    ["Welcome", welcome],
    ["R&D <基础>", sums, ["1 Sums", sums], ["2 Products", products]],
    ["4 Graphs of f", graphs, [LONG, section]],
    ["Crib", crib],
    ["Hints and solutions", help],
    ["Index", index],
  ]);
  const rows = book.bookmarks.flat(Number.POSITIVE_INFINITY).slice(2);
  assert.ok(book.pages[1].text.includes(rows.join(" ")), book.pages[1].text);
  assert.deepEqual(
    book.pages[1].links.map(({ to }) => to),
    rows.filter((each) => typeof each === "number"),
  );
  assert.match(book.pageWith("O order").text, new RegExp(`order, ${products}, ${section}`));
});

test("references lead to their pages, from prose and from an activity, and none leads to the printing computer", () => {
  const links = book.pages.flatMap(({ links }) => links);
  const theorem = pageOf("of no account");
  assert.deepEqual(
    links.filter(({ text }) => text.includes("Theorem 2.1")).map(({ to }) => to),
    [theorem, theorem, theorem],
  );
  assert.deepEqual(
    links.filter(({ to }) => typeof to === "string"),
    [],
  );
});

test("graphs and diagrams are drawn, and questions have values and no buttons", () => {
  assert.ok(book.pageWith("seconds").strokeColours.includes("#648fff"));
  assert.match(book.text, /Spring Summer/);
  assert.match(book.text, /Add \d\d to \d\d/);
  assert.match(book.text, /Is it even\? \[ A yes B never \]/);
  assert.match(book.text, /Folded words/);
  assert.doesNotMatch(book.text, /flowchart|check work|click to|start over|initializing/i);
});

test("every page of a paginator is printed, and a wide formula is shrunk without the words around it", () => {
  assert.match(book.text, /First leaf\..*Second leaf.*Tucked away\./);
  assert.doesNotMatch(book.text, /Page 1 of/);
  assert.equal(book.pageWith("Folded words").sizeOf("Folded words"), 10.5);
  assert.ok(book.pageWith("Omega").sizeOf("Omega") < 8);
});

test("hints and published solutions stand at the back, and what is withheld or unlisted nowhere", () => {
  assert.match(
    book.pageWith("Begin at").text,
    /Problem 1\.1 Add Hint Begin at \d\d\. Problem 4\.1 Shown Solution Mirror it/,
  );
  assert.match(book.pageWith("Is it even").text, new RegExp(`Hints and solutions, page ${pageOf("Mirror it")}`));
  assert.doesNotMatch(book.text, /SECRET|Unlinked/);
});

test("one lesson is a handout on the paper asked for, whose other references lead to the published site", async () => {
  project.write({ "course.yml": "url: https://example.org/calc/\n" });
  const handout = await readPdf(await exported(project, "pdf", "one.pdf", "--lesson", "index.md", "--paper", "a4"));
  assert.deepEqual([handout.pages.length, handout.pages[0].width], [1, 595]);
  assert.deepEqual(
    handout.pages[0].links.map(({ to }) => to),
    ["https://example.org/calc/basics/sums/", "https://example.org/calc/crib/"],
  );
});

test("a lesson without a task makes no worksheet", async () => {
  const { status, stderr } = await runExport(project, "worksheet", "none.pdf", ["--lesson", "crib.md"]);
  assert.equal(status, 1);
  assert.match(stderr, /no task to print/);
});

test("an image that does not load is reported", async () => {
  const damaged = makeProject({
    "a.md": "![Plot](plot.png) ![Dot](dot.svg)",
    "plot.png": "no image",
    "dot.svg": COURSE["01-basics/dot 100%.svg"],
  });
  const { status, stderr } = await runExport(damaged, "pdf", "a.pdf");
  assert.deepEqual([status, stderr.match(/The image ".*" did not load/g)], [0, ['The image "plot.png" did not load']]);
});
