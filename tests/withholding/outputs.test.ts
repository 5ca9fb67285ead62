import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { gunzipSync } from "node:zlib";
import { readPdf } from "../export/pdf.ts";
import { exported, unzipped } from "../export/support.ts";
import { listFiles, makeProject } from "../support/project.ts";
import { HIDDEN, HIDDEN_IN_DOUBT, SOLUTIONS, SOLUTIONS_IN_DOUBT } from "./spellings.ts";

const ACTIVITY = "<p>Try.</p><solution><p>Zebrafish</p></solution>";
/** A worksheet holds tasks, so each spelling is in one. The slips that are errors would stop an export. */
const tasks = (texts) =>
  texts
    .filter((text) => !/::: problem|^#|^- :::|^```\{solution/.test(text))
    .map((text) => `::: exercise\nKingfisher.\n\n${text}\n\n:::`)
    .join("\n\n");

const project = makeProject({
  "course.yml": "solutions: hide",
  "a.md": `${tasks(SOLUTIONS)}\n\n[Source](act.doenet) [Paper](exam/Zebrafish.pdf)\n\n![[exam/part/q]]`,
  "b.md": tasks(SOLUTIONS_IN_DOUBT),
  "c.qmd": tasks(HIDDEN.filter((text) => !/^(?::::|```)\{(?!\.|r|python)/.test(text))),
  // Comments that are never closed would close each other in one lesson.
  ...Object.fromEntries(HIDDEN_IN_DOUBT.map((text, index) => [`d${index}.md`, tasks([text])])),
  "e.md": "# Exam\n\n---\ndraft: true\n---\n\n::: exercise\nZebrafish.\n:::",
  "act.doenet": ACTIVITY,
  "public/unlinked.doenet": ACTIVITY,
  "Zebrafish.png": "",
  "exam/_meta.json": '{"release": "2999-01-01"}',
  "exam/Zebrafish.pdf": "",
  "exam/part/q.md": tasks(["Zebrafish."]),
  "quiz/index.md": "---\nrelease: 2999-01-01\n---\n# Quiz",
  "quiz/q.md": tasks(["Zebrafish."]),
});

/** Asserts that no file holds the withheld word, and that the search could have seen it, by finding a published one. */
function assertWithheld(files: Record<string, Buffer>, visibleIn: RegExp[]): void {
  const texts = Object.entries(files).map(([path, bytes]) => {
    const isPacked = bytes[0] === 0x1f && bytes[1] === 0x8b;
    return { path, text: path + (isPacked ? gunzipSync(bytes) : bytes).toString("latin1") };
  });
  const holding = (word: RegExp) => texts.filter(({ text }) => word.test(text)).map(({ path }) => path);
  assert.deepEqual(holding(/zebrafish/i), []);
  const visible = holding(/kingfish|<p>Try/i);
  assert.deepEqual(
    visibleIn.filter((kind) => !visible.some((path) => kind.test(path))),
    [],
  );
}

test("nothing withheld is in the site", async () => {
  assert.equal((await project.build()).status, 0);
  const files = listFiles(project.output).map((path) => [path, readFileSync(join(project.output, path))]);
  const kinds = [
    /^a\/index\.html/,
    /^b\/index\.doenet/,
    /search\/fragment/,
    /search\/index/,
    /^act\.doenet/,
    /^unlinked\.doenet/,
  ];
  assertWithheld(Object.fromEntries(files), kinds);
});

for (const kind of ["scorm12", "scorm2004", "imscc"]) {
  test(`nothing withheld is in the ${kind} export`, async () => {
    const file = kind === "imscc" ? "out.imscc" : `${kind}.zip`;
    assertWithheld(unzipped(await exported(project, kind, file)), [/a\/index\.html/, /act\.doenet/]);
  });
}

test("nothing withheld is in the tar export", async () => {
  assertWithheld({ "out.tar.gz": await exported(project, "tar", "out.tar.gz") }, [/tar/]);
});

for (const kind of ["pdf", "worksheet"]) {
  test(`nothing withheld is in the ${kind} export`, async () => {
    const { text } = await readPdf(await exported(project, kind, `${kind}.pdf`));
    assertWithheld({ text: Buffer.from(text) }, [/text/]);
  });
}
