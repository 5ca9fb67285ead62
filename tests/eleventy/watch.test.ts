/** The preview, without a browser. */
import assert from "node:assert/strict";
import { cpSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { describe, test } from "node:test";
import { COMMAND, ELEVENTY, runCommand, startPreview, temporaryFolder, writeFiles } from "../support/project.ts";
import { configWith, eleventyProject, eventually, serves } from "./support.ts";

/** Makes a process print the address that each of its servers is bound to. */
const REPORT_ADDRESSES = `--import=data:text/javascript,${encodeURIComponent(`
  import { Server } from "node:net";
  const { listen } = Server.prototype;
  Server.prototype.listen = function (...args) {
    this.once("listening", () => console.log("Bound to", this.address().address));
    return listen.apply(this, args);
  };`)}`;

async function withPreview(project, args: string[], use): Promise<void> {
  const preview = await startPreview(project.dir, [REPORT_ADDRESSES, ...args]);
  try {
    await use(preview, () => [...preview.log().matchAll(/Bound to (\S+)/g)].map(([, address]) => address));
  } catch (error) {
    throw new Error(`The preview printed:\n${preview.log()}`, { cause: error });
  } finally {
    await preview.close();
  }
}

const isGone = (preview, path: string) =>
  eventually(async () => assert.equal((await fetch(preview.url + path)).status, 404));

describe("the preview", { concurrency: 2 }, () => {
  for (const [name, args] of Object.entries({ "eleventy --serve": [ELEVENTY, "--serve"], serve: [COMMAND, "serve"] })) {
    test(`of ${name} listens on this computer alone, and outlives its folder going away`, async () => {
      const project = eleventyProject({
        ...configWith("config.setServerOptions({ reloadPort: 8099 });"),
        "a.md": "First",
      });
      await withPreview(project, args, async (preview, addresses) => {
        await serves(preview, "a/", /First/);
        const away = join(temporaryFolder(), "away");
        renameSync(project.content, away);
        await isGone(preview, "a/");
        cpSync(away, project.content, { recursive: true });
        await serves(preview, "a/", /First/);
        project.write({ "a.md": "Second" });
        await serves(preview, "a/", /Second/);

        rmSync(project.content, { recursive: true });
        project.write({ "unit/b.md": "Third" });
        await serves(preview, "unit/b/", /Third/);
        project.write({ "unit/b.md": "Fourth" });
        await serves(preview, "unit/b/", /Fourth/);
        assert.deepEqual(addresses(), ["127.0.0.1"]);
      });
    });
  }

  test("listens where --host or `host` says", {
    skip: process.platform === "darwin" && "has one loopback address",
  }, async () => {
    const project = eleventyProject({ ...configWith("", '{ host: "127.0.0.2" }'), "a.md": "First" });
    for (const [args, address] of [
      [[ELEVENTY, "--serve"], "127.0.0.2"],
      [[COMMAND, "serve", "--host", "127.0.0.3"], "127.0.0.3"],
    ]) {
      await withPreview(project, args, async (preview, addresses) => {
        await serves(preview, "a/", /First/);
        assert.deepEqual([addresses(), new URL(preview.url).hostname], [[address], address]);
      });
    }
    const { status, stderr } = await runCommand(["serve", "--host", ""], { cwd: project.dir });
    assert.equal(status, 2);
    assert.match(stderr, /host-refused/);
  });

  for (const dir of ["", "course/"]) {
    test(`follows lessons, pages, data and copies with --incremental, in "${dir}"`, async () => {
      const project = eleventyProject({
        ...configWith('config.addPassthroughCopy("static");', `{ dir: "${dir}" }`),
        [`${dir}a.md`]: "# First\n\n[About](/about/)",
        "about.njk":
          "---\neleventyImport: {collections: [all]}\n---\n{% for p in collections.all %}{{ p.data.title }};{% endfor %}",
        "../static/x.txt": "One",
      });
      await withPreview(project, [ELEVENTY, "--serve", "--incremental"], async (preview) => {
        project.write({ [`${dir}a.md`]: "# Second\n\n[About](/about/)" });
        await serves(preview, `${dir}a/`, /Second[\s\S]*about\/">About/);
        await serves(preview, "about/", /Second;/);
        project.write({ [`${dir}unit/b.md`]: "# New" });
        await serves(preview, `${dir}unit/b/`, /New/);
        writeFiles(project.dir, { "static/x.txt": "Two" });
        await serves(preview, "static/x.txt", /Two/);
        project.write({ [`${dir}unit/unit.json`]: '{ "permalink": "moved.html" }' });
        await serves(preview, `${dir}moved.html`, /New/);
        await isGone(preview, `${dir}unit/b/`);
        project.write({ "about.njk": "Rewritten" });
        await serves(preview, "about/", /Rewritten/);
        await serves(preview, `${dir}a/`, /about\/">About/);
        assert.doesNotMatch(preview.log(), /Error|warning/);
      });
    });
  }
});
