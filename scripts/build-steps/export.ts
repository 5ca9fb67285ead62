/** Bundles the browser code that only exports use: a SCORM package's launch page, and the page that PDFs print. */
import { build } from "esbuild";
import { BROWSERS } from "../../src/engine/build/viewer/bundle.ts";

await build({
  entryPoints: ["scorm/launch.ts", "scorm/launch.css", "paper/paper.ts", "paper/paper.css"].map(
    (name) => `src/client/${name}`,
  ),
  outdir: "dist/export/assets",
  entryNames: "[name]",
  bundle: true,
  minify: true,
  target: BROWSERS,
  format: "iife",
  logLevel: "warning",
});
