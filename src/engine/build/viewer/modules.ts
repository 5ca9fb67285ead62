/** Presents `@doenet/doenetml` to the bundler as `doenet:` modules: patched, cut into parts, with renderers in groups. */
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { applyPatches, ENGINE_DIR, mainChunkPath, readMainChunk } from "../patch.ts";
import { VIEWER_PATCHES } from "./patches.ts";
import { type Cut, type SplitModule, splitModule } from "./split.ts";

/** Unused are the editor with its language server and formatter, and second copies of React DOM and of the algebra. */
const CUTS: Record<string, Cut[]> = {
  doenetml: [
    ["helpers", "var commonjsGlobal$4"],
    ["unused", "var alea$2"],
    ["helpers", "const urlAlphabet$1"],
    ["algebra", "const get_tree$1"],
    ["unused", "var commonjsGlobal$2"],
    ["helpers", "function getDefaultExportFromCjs$4"],
    ["unused", "var base32$1$1"],
    ["algebra", "const genericMethods"],
    ["helpers", "const mathjaxConfig$1"],
    ["viewer", "const data_format_version"],
    ["unused", "var client = {"],
    ["keyboard", "const TEX_NAMES_LOWER"],
    ["unused", "const get_tree = "],
    ["buttons", "var classnames = "],
    ["unused", "const PanelGroupContext"],
    ["popover", "function noop$1(..._2)"],
    ["unused", "var TagName$c = "],
    ["viewer", "function useRecordVisibilityChanges"],
    ["unused", "function DoenetViewer("],
  ],
  // Text and maths ask these contexts whether they stand in a graph or a menu. That shouldn't cost them the library.
  graph: [
    ["graph", "var jxg = "],
    ["context", "const BoardContext"],
    ["graph", "supplyAlgebra(Context)"],
    ["context", "let tempCounter"],
  ],
  choiceInput: [
    ["menu", "import"],
    ["context", "const ChoiceInputInlineContext"],
    ["menu", "const choiceInput ="],
  ],
};

/** The renderers that load later, each group when an activity first needs it. All others come with the viewer. */
const RENDERER_GROUPS: Record<string, string> = {
  graphs:
    "angle circle cobwebPolyline curve graph legend line lineSegment pegboard point polygon polyline ray " +
    "regionBetweenCurveXAxis regionBetweenCurves slider vector",
  choices: "choiceInput",
  spreadsheet: "spreadsheet",
  rare:
    "booleanInput button codeEditor embed figure matrixInput orbitalDiagram orbitalDiagramInput paginatorControls " +
    "pretzel subsetOfRealsInput summaryStatistics video",
};

const CHUNK_IMPORT = /^import \{(.*)\} from "\.\/(.*)";$/gm;
const LATE_ALGEBRA = "export let algebra; export function supplyAlgebra(loaded) { algebra = loaded; }";

/** Every module by its specifier. */
export function viewerModules(): Map<string, string> {
  const renderers = rendererFiles();
  const names = new Map([...renderers].map(([type, file]) => [file, type]));
  names.set(basename(mainChunkPath()), "doenetml");

  const modules = new Map([["doenet:late-algebra", LATE_ALGEBRA]]);
  const splits = new Map<string, SplitModule["exports"]>();
  const unpatched = new Set(Object.keys(VIEWER_PATCHES));

  /** Adds a chunk and those that it imports. */
  function add(file: string): void {
    if (modules.has(`doenet:${file}`) || splits.has(file)) return;
    const name = names.get(file) ?? helperName(file);
    unpatched.delete(name);
    const patched = applyPatches(readFileSync(join(ENGINE_DIR, file), "utf8"), VIEWER_PATCHES[name] ?? []);
    const source = patched.replace(CHUNK_IMPORT, (_, list: string, from: string) =>
      list
        .split(",")
        .map((specifier) => specifier.trim().split(" as "))
        .map(([exported = "", local = exported]) => importOf(from, exported, local))
        .join("\n"),
    );
    const cuts = CUTS[name];
    if (!cuts) return void modules.set(`doenet:${file}`, source);
    const split = splitModule(source, cuts, (part) => `doenet:${name}/${part}`);
    splits.set(file, split.exports);
    for (const [part, code] of split.parts) modules.set(`doenet:${name}/${part}`, code);
  }

  function importOf(file: string, exported: string, local: string): string {
    add(file);
    const moved = splits.get(file)?.get(exported);
    const from = moved ? `${names.get(file)}/${moved.part}` : file;
    return `import { ${moved?.name ?? exported} as ${local} } from "doenet:${from}";`;
  }

  function groupModule(types: string[]): string {
    const imports = types.map((type) => importOf(renderers.get(type) ?? type, "default", `${type}Renderer`));
    return `${imports.join("\n")}\nexport default { ${types.map((type) => `${type}: ${type}Renderer`).join(", ")} };`;
  }

  const loaders: string[] = [];
  const common = new Set(renderers.keys());
  for (const [group, list] of Object.entries(RENDERER_GROUPS)) {
    const types = list.split(" ");
    modules.set(`doenet:${group}`, groupModule(types));
    for (const type of types) common.delete(type);
    loaders.push(`if (${JSON.stringify(types)}.includes(type)) group = (await import("doenet:${group}")).default;`);
  }
  modules.set("doenet:common", groupModule([...common]));
  modules.set(
    "doenet:renderers",
    `export let commonRenderers, downloadFailed = false;
    export function supplyRenderers(renderers) { commonRenderers = renderers; }
    export async function loadRenderer(type) {
      let group = commonRenderers;
      try {
        ${loaders.join("\n")}
      } catch (error) {
        downloadFailed = true;
        throw error;
      }
      return { default: group[type] };
    }`,
  );

  if (unpatched.size > 0) throw new Error(`These patched modules are gone from the viewer: ${[...unpatched]}.`);
  return modules;
}

/** The file of each renderer type, from the viewer's own table. */
function rendererFiles(): Map<string, string> {
  const entries = readMainChunk().matchAll(/"\.\/renderers\/(\w+)\.tsx": \(\) => import\("\.\/([^"]+)"\)/g);
  return new Map([...entries].map(([, type = "", file = ""]) => [type, file]));
}

/** One helper chunk is called `graph`, as a renderer is. */
function helperName(file: string): string {
  const name = file.replace(/-[\w-]{8}\.js$/, "");
  return name in CUTS ? file : name;
}
