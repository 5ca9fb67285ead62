import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { convert } from "../../src/convert.ts";
import { readFolderMeta } from "../../src/course/folder/settings/folder-meta.ts";
import { readLessonText } from "../../src/course/folder/settings/front-matter.ts";
import { readSettings } from "../../src/course/folder/settings/settings.ts";
import { decodeText } from "../../src/course/folder/text/decode.ts";
import { validateDoenetML } from "../../src/engine/validate.ts";
import { folderOf } from "../folder/support.ts";
import { SPELLINGS } from "./spellings.ts";

const RUNS = Number(process.env.PROPERTY_RUNS ?? 400);
const holds = (...property) =>
  fc.assert(fc.property(...property), { seed: Number(process.env.PROPERTY_SEED ?? 2027), numRuns: RUNS });
const joined = (pieces, maxLength, between = "") =>
  fc.array(pieces, { maxLength, size: "max" }).map((parts) => parts.join(between));

const spellings = Object.values(SPELLINGS).flatMap((rows) => rows.map(([, theirs]) => theirs));
const fragment = fc.constantFrom(
  ...String.raw`$ $$ \( \) \[ \] \begin{align} \end{align} \label{a} \eqref{a} \newcommand{\a}{\a} \a { } {{ }} {#a} {.b} [ ] [[ ]] ![[
    [[= [[? !![ ( ) < > </ <graph> </graph> <m> </m> <div> <!-- --> %% * ** _ == | ^abc @a [^1] [^1]: ^[ {ref} {% : " a 1 = .. é 漢 & #`.split(
    /\s+/,
  ),
  ...[" ", " ", "`", "\t", "\u00a0"],
);
const line = fc.oneof(
  fc.constantFrom(...new Set(spellings.flatMap((spelling) => spelling.split("\n")))),
  fc.constantFrom(
    "",
    "",
    ":::",
    "```",
    "+++ A",
    "+++",
    "---",
    "|a|b|",
    "|-|-|",
    ": c",
    "```let",
    "a = 1..3",
    "^abc",
    "(a)=",
  ),
  fc.constantFrom(
    "```{list-table}",
    "* - a",
    "```{index} a",
    "::: {#fig-a}",
    "```{card}",
    "^^^",
    "#| label: fig-a",
    "[[toc]]",
  ),
  joined(fragment, 8),
);
const prefix = fc.constantFrom("", "", "", "", "", "> ", "- ", "  ", "    ", "1. ");
const lesson = joined(
  fc.tuple(prefix, line).map((parts) => parts.join("")),
  16,
  "\n",
);

const settings = joined(
  fc.constantFrom(
    ...`title draft release solutions macros order lang permalink labels url timezone __proto__ constructor`.split(" "),
    ...String.raw`: : " ' “ ” { } [ ] , - # &a *a | > ! ? \ \R \def true 03/04/2027 2027-03-04 1e999 null // /* ---`.split(
      " ",
    ),
    ...[": ", ": ", " ", "  ", "\t", "\n", "\n", "\n"],
  ),
  24,
);

function assertPlaced(diagnostics, text, file) {
  const lines = text.split("\n").length;
  for (const diagnostic of diagnostics) {
    const isInside = Number.isInteger(diagnostic.line) && diagnostic.line >= 1 && diagnostic.line <= lines;
    assert.ok(isInside && diagnostic.file === file && diagnostic.message, JSON.stringify(diagnostic));
  }
}

test("any mixture of syntaxes converts, and every diagnostic's line is in the file", () => {
  holds(lesson, (text) => assertPlaced(convert(text, { file: "a.md" }).diagnostics, text, "a.md"));
});

test("other tools' blocks, nested in any way, give valid DoenetML and balanced HTML", () => {
  const prose = spellings.filter((spelling) => !/doenet/.test(spelling));
  const indent = (text, mark) => text.replace(/^/gm, mark);
  const wrap = fc.constantFrom(
    (text) => text,
    (text) => `> [!example]-\n${indent(text, "> ")}`,
    (text) => `- a\n\n${indent(text, "  ")}`,
    (text) => `??? tip\n${indent(text, "    ")}`,
    (text) => `~~~{grid}\n${text}\n~~~`,
    (text) => `::: {#fig-outer}\n${text}\n:::`,
  );
  const nested = fc.tuple(fc.constantFrom(...prose), wrap).map(([text, around]) => around(text));
  holds(joined(nested, 3, "\n\n"), (text) => {
    const { html, doenetML, diagnostics } = convert(text);
    assert.deepEqual(
      [validateDoenetML(doenetML), diagnostics.filter(({ severity }) => severity === "error")],
      [[], []],
    );
    for (const tag of ["div", "details", "figure"])
      assert.equal(html.split(`<${tag}`).length, html.split(`</${tag}>`).length);
  });
});

test("any settings can be read, and every diagnostic's line is in the file", () => {
  holds(settings, (text) => {
    const matter = `---\ntitle: A\n${text}\n---\n`;
    const { body, diagnostics } = readLessonText(matter, "a");
    assertPlaced(diagnostics, matter, "a");
    assert.equal(body.split("\n").length, matter.split("\n").length);
    for (const read of [readSettings, readFolderMeta]) assertPlaced(read(text, "a").diagnostics, text, "a");
  });
});

test("no malformed front matter around `draft: true` undoes it", () => {
  const around = settings.filter((text) => !/---|draft/.test(text));
  holds(around, around, (before, after) => {
    assert.ok(readLessonText(`---\n${before}\ndraft: true\n${after}\n---\n`, "a").frontMatter.draft);
  });
});

test("any bytes can be decoded", () => {
  holds(fc.uint8Array({ maxLength: 60 }), (bytes) => {
    const { text, diagnostics } = decodeText(bytes, "a");
    assertPlaced(diagnostics, text, "a");
  });
});

test("every lesson gets an address of its own inside the site, whatever the names", () => {
  const name = joined(fc.constantFrom("1", "2", "-", " ", ".", "a", "A", "é", "%", "#", "index", "readme"), 3).map(
    (stem) => stem.replace(/^\.*$/, "x"),
  );
  const paths = fc.array(fc.array(name, { minLength: 1, maxLength: 2 }), { minLength: 1, maxLength: 8 });
  holds(paths, (segments) => {
    const { markdownFiles } = folderOf(segments.map((each) => `${each.join("/")}.md`));
    const urls = [...markdownFiles.values()].filter(({ status }) => status === "published").map(({ url }) => url);
    assert.equal(new Set(urls).size, urls.length);
    for (const url of urls) assert.match(url, /^(?:[^/.][^/]*\/)*$/);
  });
});
