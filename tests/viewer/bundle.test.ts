import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { splitModule } from "../../src/engine/build/viewer/split.ts";
import { packagePath } from "../../src/package-files.ts";
import { clientFiles, viewerNotice } from "../../src/site/client-assets.ts";

const files = clientFiles({ activities: true });

test("what a first question needs stays under 2 MB gzipped, and the whole under 80 files", () => {
  const { viewer, preload, styles, worker, wasm } = JSON.parse(
    readFileSync(packagePath("dist/assets/viewer.json"), "utf8"),
  );
  const sizeOf = (name) => gzipSync(readFileSync(files.get(`doenet-assets/viewer/${name}`))).length;
  const bytes = [viewer, ...preload, styles, worker, wasm].reduce((sum, name) => sum + sizeOf(name), 0);
  assert.ok(bytes < 2e6, `${bytes} bytes`);
  assert.ok(files.size < 80, `${files.size} files`);
});

test("every file has a hash in its path, and a course without activities gets no viewer", () => {
  for (const url of files.keys()) assert.match(url, /-[0-9A-Za-z]{8}[./]/);
  assert.ok(![...clientFiles({ activities: false }).keys()].some((url) => url.includes("/viewer/")));
});

test("the viewer comes with its licence and a link to its source", () => {
  const { licence, source } = viewerNotice();
  const text = readFileSync(files.get(licence), "utf8");
  assert.match(text, /GNU AFFERO GENERAL PUBLIC LICENSE/);
  assert.ok(text.includes(source));
});

test("a module is cut into parts that import what they use of each other", () => {
  const source = 'import x from "x";\nconst a = 1, b = { c: 2 };\nfunction c() { return a + x.b; }\nexport { c as d };';
  const { parts, exports } = splitModule(
    source,
    [
      ["one", "const a"],
      ["two", "function c"],
    ],
    (part) => `./${part}`,
  );
  assert.equal(parts.get("one"), "const a = 1, b = { c: 2 };\nexport { a, b };");
  assert.match(parts.get("two"), /^import x from "x";\nimport \{ a \} from "\.\/one";/);
  assert.deepEqual(exports.get("d"), { part: "two", name: "c" });
  assert.throws(() => splitModule(source, [["one", "const gone"]], String), /"const gone", which is gone/);
});
