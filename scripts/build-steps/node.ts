/** Compiles the code that runs in Node. */
import { execFileSync } from "node:child_process";
import { chmodSync, copyFileSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { build } from "esbuild";

const ENTRIES = ["index", "convert", "markdown-it", "cli/bin"];
/** It has 90 modules, of which we use a few. */
const INLINED = "zod";

// This gives the types, and the modules that worker threads load.
execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "-p", "tsconfig.build.json"], { stdio: "inherit" });

// Under Eleventy each import waits on another thread, which made loading a tenth of a build. So the entries are bundled.
for (const name of readdirSync("dist")) if (name.startsWith("part-")) rmSync(`dist/${name}`);
const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));
await build({
  entryPoints: ENTRIES.map((name) => `src/${name}.ts`),
  outdir: "dist",
  // `packagePath` needs the shared code to be one level down.
  chunkNames: "part-[hash]",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  external: Object.keys(dependencies).filter((name) => name !== INLINED),
  logLevel: "warning",
});
copyFileSync(`node_modules/${INLINED}/LICENSE`, `dist/LICENSE-${INLINED}.txt`);
chmodSync("dist/cli/bin.js", 0o755);
