/** Bundles the Doenet viewer, its worker and MathJax. */
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { bundleViewer } from "../../src/engine/build/viewer/bundle.ts";

const FOLDER = "dist/assets/viewer";
const { files, entries, version } = await bundleViewer();

rmSync(FOLDER, { recursive: true, force: true });
for (const [name, content] of files) {
  mkdirSync(dirname(join(FOLDER, name)), { recursive: true });
  writeFileSync(join(FOLDER, name), content);
}
writeFileSync(`${FOLDER}.json`, JSON.stringify({ ...entries, version }));
