/** Bundles the scripts for activities, saved work and offline use. They name the viewer's files, so that step runs first. */
import "./viewer.ts";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, relative } from "node:path";
import { build } from "esbuild";
import { BROWSERS } from "../../src/engine/build/viewer/bundle.ts";

const FOLDER = "dist/assets/client";
const ENTRIES = ["page.ts", "activities.ts", "activities.css", "progress.ts", "progress.css"];
const options = { bundle: true, minify: true, target: BROWSERS, format: "iife", logLevel: "warning" } as const;

const viewerFiles = readFileSync("dist/assets/viewer.json", "utf8");

rmSync(FOLDER, { recursive: true, force: true });
// A module of its own, since a page needs it only after the course has changed.
const placing = await build({
  ...options,
  format: "esm",
  entryPoints: ["src/work/place.ts"],
  outdir: FOLDER,
  entryNames: "[name]-[hash]",
  metafile: true,
});
const placeFile = JSON.stringify(basename(Object.keys(placing.metafile.outputs)[0] ?? ""));
const { metafile } = await build({
  ...options,
  entryPoints: ENTRIES.map((name) => `src/client/${name}`),
  outdir: FOLDER,
  entryNames: "[name]-[hash]",
  define: { VIEWER_FILES: viewerFiles, PLACE_FILE: placeFile },
  metafile: true,
});
const manifest = Object.keys(metafile.outputs).map((file) => [
  basename(file).replace(/-\w+\./, "."),
  relative("dist/assets", file).replaceAll("\\", "/"),
]);
manifest.push(["licence", `viewer/${JSON.parse(viewerFiles).licence}`]);
writeFileSync(`${FOLDER}.json`, JSON.stringify(Object.fromEntries(manifest)));

// Not among the assets: each site gets its own copy, with its version inside.
await build({ ...options, entryPoints: ["src/client/service-worker.ts"], outfile: "dist/service-worker.js" });
// The preview puts this one into each page.
await build({ ...options, entryPoints: ["src/client/preview.ts"], outfile: "dist/preview-client.js" });
