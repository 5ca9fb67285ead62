/** Bundles the theme's styles, fonts and scripts, and Mermaid apart from them. */
import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { parse, posix } from "node:path";
import { type BuildOptions, build, type Plugin } from "esbuild";
import { BROWSERS } from "../../src/engine/build/viewer/bundle.ts";

const ASSETS = "dist/assets";

/** Every browser that runs the site reads WOFF2, so KaTeX's other two formats need not ship. */
const woff2Only: Plugin = {
  name: "woff2-only",
  setup(build) {
    build.onLoad({ filter: /katex\.css$/ }, ({ path }) => ({
      loader: "css",
      contents: readFileSync(path, "utf8").replace(/,\s*url\([^)]+\.(woff|ttf)\) format\("\w+"\)/g, ""),
    }));
  },
};

/** Writes the bundle's folder, and a manifest from each entry point's name to its hashed file. */
async function bundle(name: string, options: BuildOptions): Promise<void> {
  const outdir = `${ASSETS}/${name}`;
  rmSync(outdir, { recursive: true, force: true });
  mkdirSync(outdir, { recursive: true });
  const { metafile } = await build({
    bundle: true,
    minify: true,
    metafile: true,
    outdir,
    entryNames: "[name]-[hash]",
    assetNames: "[name]-[hash]",
    target: BROWSERS,
    ...options,
  });
  const entries = Object.keys(metafile?.outputs ?? {})
    .map((path) => [parse(path).name.replace(/-\w+$/, ""), posix.relative(ASSETS, path)] as const)
    .filter(([entry]) => Object.hasOwn(options.entryPoints ?? {}, entry));
  writeFileSync(`${ASSETS}/${name}.json`, JSON.stringify(Object.fromEntries(entries)));
}

await Promise.all([
  // A classic script, because a page opened from a file may load no module.
  bundle("theme", {
    entryPoints: {
      script: "src/client/site/main.ts",
      style: "layouts/css/site.css",
      content: "layouts/css/content.css",
    },
    format: "iife",
    loader: { ".woff2": "file" },
    plugins: [woff2Only],
  }),
  bundle("diagrams", {
    entryPoints: { script: "src/client/site/diagrams.ts" },
    format: "esm",
    splitting: true,
    chunkNames: "part-[hash]",
  }),
]);
copyFileSync("node_modules/katex/LICENSE", `${ASSETS}/theme/KaTeX-LICENSE.txt`);
copyFileSync("node_modules/mermaid/LICENSE", `${ASSETS}/diagrams/Mermaid-LICENSE.txt`);
