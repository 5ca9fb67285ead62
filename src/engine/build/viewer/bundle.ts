/** Builds the files that a site serves for the viewer. Every name has a hash, so that browsers may keep them for ever. */
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { type BuildOptions, build, type Plugin } from "esbuild";
import { hashOf } from "../../../hash.ts";
import { packagePath } from "../../../package-files.ts";
import { ENGINE_DIR } from "../patch.ts";
import { mathJaxFonts, mathJaxModules } from "./mathjax.ts";
import { viewerModules } from "./modules.ts";
import { licenceNotice } from "./notice.ts";
import { UNUSED } from "./split.ts";
import { scopedStyles } from "./styles.ts";
import { readWasm, WORKER_EXTRAS, workerModules } from "./worker.ts";

const GLUE = packagePath("src/client/viewer");
/** The oldest browsers that any script or stylesheet of a site is compiled for. */
export const BROWSERS = ["chrome100", "firefox102", "safari15.4"];

export interface ViewerBundle {
  files: Map<string, Uint8Array | string>;
  /** `preload` holds the modules that `viewer` imports at once. */
  entries: Record<"viewer" | "styles" | "worker" | "wasm" | "fonts" | "graphs" | "choices" | "licence", string> & {
    preload: string[];
  };
  version: string;
}

export async function bundleViewer(): Promise<ViewerBundle> {
  const files: ViewerBundle["files"] = new Map();
  const { version } = JSON.parse(readFileSync(join(ENGINE_DIR, "package.json"), "utf8"));

  function add(name: string, content: Uint8Array | string): string {
    const hashed = name.replace(".", `-${digest(content)}.`);
    files.set(hashed, content);
    return hashed;
  }

  const fontFiles = mathJaxFonts();
  const fonts = `mathjax-${digest(Buffer.concat([...fontFiles.values()]))}`;
  for (const [path, font] of fontFiles) files.set(`${fonts}/${path}`, font);

  const licence = add("LICENSE.txt", licenceNotice(version));
  const banner = `/*! Doenet viewer ${version}, AGPL-3.0-or-later. See ${licence} for the licence and the source. */`;
  const stock = scopedStyles((font) => add("symbola.woff2", font));
  const [worker, styles, modules] = await Promise.all([
    bundleWorker(add, banner),
    bundleOne({
      stdin: { contents: stock + readFileSync(join(GLUE, "viewer.css"), "utf8"), loader: "css" },
      external: ["*.woff2"],
      logOverride: { "css-syntax-error": "silent", "unsupported-css-nesting": "silent" },
    }),
    bundleModules(files, banner),
  ]);
  const wasm = add("engine.wasm", readWasm());
  return { files, version, entries: { ...modules, styles: add("viewer.css", styles), worker, wasm, fonts, licence } };
}

async function bundleModules(files: ViewerBundle["files"], banner: string) {
  const { outputFiles, metafile } = await build({
    entryPoints: { viewer: join(GLUE, "mount.ts") },
    plugins: [provide(new Map([...viewerModules(), ...mathJaxModules()]))],
    ...COMMON,
    format: "esm",
    splitting: true,
    outdir: "viewer",
    entryNames: "[name]-[hash]",
    chunkNames: "part-[hash]",
    banner: { js: banner },
  });
  for (const { path, contents } of outputFiles) files.set(basename(path), contents);

  const outputs = Object.entries(metafile.outputs);
  function outputOf(entry: string) {
    const found = outputs.find(([, { entryPoint }]) => entryPoint?.endsWith(entry));
    if (!found) throw new Error(`The viewer's bundle has no entry ${entry}.`);
    const imports = found[1].imports.filter(({ kind }) => kind === "import-statement");
    return { file: basename(found[0]), imports: imports.map(({ path }) => basename(path)) };
  }
  const { file, imports } = outputOf("mount.ts");
  return { viewer: file, preload: imports, graphs: outputOf(":graphs").file, choices: outputOf(":choices").file };
}

async function bundleWorker(add: (name: string, content: string) => string, banner: string): Promise<string> {
  // The engine reads the names of some of its classes.
  const options = {
    plugins: [provide(workerModules())],
    minify: false,
    minifyWhitespace: true,
    banner: { js: banner },
  };
  const extras: Record<string, string> = {};
  for (const [extra, name] of Object.entries(WORKER_EXTRAS)) {
    const contents = `import { ${name} } from "doenet:worker/${extra}"; doenetExtras.${extra} = ${name};`;
    extras[extra] = add(`${extra}.js`, await bundleOne({ ...options, stdin: { contents } }));
  }
  const entryPoints = [packagePath("src/client/core/worker.ts")];
  return add(
    "worker.js",
    await bundleOne({ ...options, entryPoints, define: { EXTRA_FILES: JSON.stringify(extras) } }),
  );
}

const COMMON = {
  bundle: true,
  minify: true,
  write: false,
  target: BROWSERS,
  legalComments: "eof",
  define: { "process.env.NODE_ENV": '"production"' },
  logLevel: "error",
  metafile: true,
} as const satisfies BuildOptions;

async function bundleOne(options: BuildOptions): Promise<string> {
  const { outputFiles } = await build({ ...COMMON, format: "iife", ...options, write: false });
  return outputFiles[0]?.text ?? "";
}

/** Resolves `doenet:NAME` to one of the modules, or else to our own file of that name. Unused modules are dropped. */
function provide(modules: Map<string, string>): Plugin {
  return {
    name: "doenet",
    setup(bundler) {
      bundler.onResolve({ filter: /^doenet:/ }, ({ path }) =>
        modules.has(path)
          ? { path, namespace: "engine", sideEffects: false }
          : { path: join(GLUE, `${path.slice("doenet:".length)}.ts`) },
      );
      bundler.onLoad({ filter: /./, namespace: "engine" }, ({ path }) => ({
        contents: modules.get(path),
        resolveDir: packagePath("."),
      }));
      bundler.onEnd(({ metafile }) => {
        const inputs = Object.values(metafile?.outputs ?? {}).flatMap((output) => Object.entries(output.inputs));
        const needed = inputs.filter(([path, { bytesInOutput }]) => path.endsWith(`/${UNUSED}`) && bytesInOutput > 0);
        return { errors: needed.map(([path]) => ({ text: `Something needs ${path}, which was left out.` })) };
      });
    },
  };
}

function digest(content: Uint8Array | string): string {
  return hashOf(Buffer.from(content).toString("base64")).slice(0, 8);
}
