import assert from "node:assert/strict";
import { existsSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, test } from "node:test";
import { gunzipSync } from "node:zlib";
import {
  buildProject,
  ELEVENTY,
  linkPackage,
  listFiles,
  makeProject,
  startPreview,
  temporaryFolder,
  writeFiles,
} from "../support/project.ts";

/** Every withheld word starts so. It has no stem, so the search index would hold it whole. */
const SECRET = /zqx/i;

/** The files that hold a secret, in their names, their text or their compressed text. */
function leaks(dir: string): string[] {
  return listFiles(dir).filter((path) => {
    // The package's own assets are the same for every course, and their megabytes hold any three letters.
    if (/^doenet-assets\/(viewer|client|theme|diagrams)\/|\/search\/(wasm|pagefind.*\.js)/.test(path)) return false;
    const bytes = readFileSync(join(dir, path));
    const text = (bytes[0] === 0x1f && bytes[1] === 0x8b ? gunzipSync(bytes) : bytes).toString();
    return SECRET.test(path) || /zqx(title|body|term|heading|solution|image|comment|folder|file)/i.test(text);
  });
}

const secretLesson = (id: string, frontMatter: string) => `---
title: zqxtitle ${id}
description: zqxbody
${frontMatter}
---
## zqxheading

The zqxbody has a !![zqxterm] and links to [[Open]]. ![zqximage](zqximage.svg)

::: theorem zqxtitle {#thm-${id}}
zqxbody
:::

::: problem zqxtitle
zqxbody [[= 1]]
:::
`;

const course = (withheld: boolean) => ({
  "course.yml": "url: https://example.edu/course/",
  "01-open.md": `---
title: Open
solutions: ${withheld ? "2999-01-01" : "show"}
---
A !![public term]. See @thm-a, [the draft](02-a.md) and [[03-b]]. %% zqxcomment %% <!-- zqxcomment -->

![[02-a]]

::: problem Plain
Think.

::: solution
zqxsolution with a !![zqxterm] ![zqximage](zqxfile.svg)
:::
:::

::: problem Live
Answer. [[= 2]]

::: solution
zqxsolution
:::
:::
`,
  "02-a.md": secretLesson("a", `draft: ${withheld}`),
  "03-b.md": secretLesson("b", `release: ${withheld ? 2999 : 2001}-01-01`),
  "04-malformed.md": secretLesson("c", withheld ? "draft: true\nbroken: [" : ""),
  "05-zqxfolder/zqxfile.md": secretLesson("d", `draft: ${withheld}`).replace("(zqximage", "(../zqximage"),
  "zqximage.svg": "<svg/>",
  "zqxfile.svg": "<svg/>",
});

describe("what is withheld", { concurrency: 2 }, () => {
  test("is in no output file, even after a build that published it", async () => {
    const site = await buildProject(course(false));
    const published = leaks(site.output);
    for (const kind of [/^open\/index\.html/, /^open\/index\.doenet/, /^a\//, /search\/fragment/, /search\/index/]) {
      assert.ok(
        published.some((path) => kind.test(path)),
        `The search can't see into ${kind}`,
      );
    }
    for (const path of ["sitemap.xml", "zqximage.svg", "doenet-assets/course.json"])
      assert.ok(published.includes(path), path);

    site.write(course(true));
    await site.build();
    assert.deepEqual(leaks(site.output), []);
    assert.equal(existsSync(join(site.output, "zqxfolder")), false);
    assert.match(site.read("open/"), /Think/);
  });

  test("is shown by the preview, and does not survive from there into a build", async () => {
    const project = makeProject({
      ...course(true),
      "cards.njk":
        '---\npagination: {data: collections.all, size: 1, alias: p}\npermalink: "card{{ p.url }}"\n---\n{{ p.data.title }}',
    });
    linkPackage(project.dir);
    const preview = await startPreview(project.dir, [ELEVENTY, "--serve"]);
    try {
      assert.match(await (await fetch(`${preview.url}a/`)).text(), /zqxbody/);
      assert.match(project.read("card/a/"), /zqxtitle/);
      while (!leaks(project.output).some((path) => path.includes("/search/")))
        await new Promise((go) => setTimeout(go, 200));
    } finally {
      await preview.close();
    }
    await project.build();
    assert.deepEqual(leaks(project.output), []);
  });
});

describe("stale files", { concurrency: 2 }, () => {
  test("are removed if a build wrote them, and never otherwise", async () => {
    const site = await buildProject({ "a.md": "![A](a.svg)", "a.svg": "<svg/>", "b.md": "B", "public/x/y.txt": "Y" });
    const mine = { CNAME: "example.edu", "a/mine.txt": "Mine.", ".git/HEAD": "ref" };
    writeFiles(site.output, mine);
    for (const path of ["a.md", "public"]) rmSync(join(site.content, path), { recursive: true });
    site.write({ "public/x": "Now a file." });
    assert.equal((await site.build()).status, 0);

    const left = listFiles(site.output).filter((path) => /^(a[./]|x|CNAME|\.git)/.test(path));
    assert.deepEqual(left, [...Object.keys(mine), "x"].sort());
  });

  test("are never sought outside the output folder, and a damaged list is reported", async () => {
    const site = await buildProject({ "a.md": "A" });
    const elsewhere = temporaryFolder();
    writeFiles(elsewhere, { "kept.txt": "Kept." });
    symlinkSync(elsewhere, join(site.output, "link"), "junction");
    writeFiles(site.output, { "doenet-assets/written.json": '{ "course": ["../content/a.md", "link/kept.txt"] }' });
    assert.deepEqual((await site.build()).diagnostics, []);
    assert.deepEqual([listFiles(site.content), listFiles(elsewhere)], [["a.md"], ["kept.txt"]]);

    writeFiles(site.output, { "doenet-assets/written.json": '{ "course": ["a/in' });
    assert.deepEqual(
      (await site.build()).diagnostics.map(({ code }) => code),
      ["output-list-damaged"],
    );
  });
});
