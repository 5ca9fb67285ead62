/** The engine as modules for the worker that a page's activities share. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { applyPatches, ENGINE_DIR, type Patch } from "../patch.ts";
import { type Cut, splitModule } from "./split.ts";

/** Big libraries that one element each needs. The worker fetches them when it meets that element. */
export const WORKER_EXTRAS = { formulas: "HyperFormula", english: "es" } as const;

const WASM_HEADER = 8;
const CUSTOM_SECTION = 0;

const PATCHES: Patch[] = [
  { name: "open the wrapper", find: 'var doenetmlWorker=(function(exports){"use strict";', replace: "" },
  {
    name: "close the wrapper, and listen to no messages",
    find: /return expose\(new CoreWorker\),[\s\S]*$/,
    replace: "",
  },
  { name: "drop the embedded WebAssembly", find: /"data:application\/wasm;base64,[^"]*"/, replace: '""' },
  {
    name: "take the WebAssembly that the page compiled",
    find: /await __wbg_init\(wasmBlobUrl\)/,
    replace: "await __wbg_init({module_or_path:globalThis.doenetWasm})",
    count: 2,
  },
  {
    name: "report every save, and start no timer that keeps a closed document alive",
    find: "this.saveStateToDBTimerId=setTimeout(()=>{this.saveStateToDBTimerId=null,this.saveChangesToDatabase()},6e4),",
    replace: "",
  },
  {
    name: "describe the component classes once for all documents",
    find: "function createComponentInfoObjects(){",
    replace:
      "var sharedInfo;function createComponentInfoObjects(){return sharedInfo??=describeComponents()}function describeComponents(){",
  },
  {
    name: "load spreadsheet formulas when they are needed",
    find: "HyperFormula.buildFromArray(H.cells,",
    replace: 'loadExtra("formulas").buildFromArray(H.cells,',
  },
  {
    name: "load English grammar when it is needed",
    find: "es(H.valuePrePluralize)",
    replace: 'loadExtra("english")(H.valuePrePluralize)',
    count: 2,
  },
];

const CUTS: Cut[] = [
  ["engine", "const proxyMarker"],
  // A second copy of the computer algebra, for the Rust core, which never runs a document here.
  ["unused", "const get_tree$1="],
  ["engine", "const get_tree="],
  ["formulas", "var ReferenceType;"],
  ["engine", "class Spreadsheet extends"],
  ["english", 'e$1="ABCDEFGHIJKLMNOPQRSTUVWXYZ'],
  ["engine", "class Pluralize extends"],
];

export function workerModules(): Map<string, string> {
  const source = applyPatches(readFileSync(join(ENGINE_DIR, "doenetml-worker/index.js"), "utf8"), PATCHES);
  const { parts } = splitModule(source, CUTS, (part) => `doenet:worker/${part}`);
  return new Map([...parts].map(([part, code]) => [`doenet:worker/${part}`, code]));
}

/** The WebAssembly without its custom sections. They hold debugging names, which are a third of the download. */
export function readWasm(): Buffer {
  const wasm = readFileSync(join(ENGINE_DIR, "doenetml-worker/lib_doenetml_worker_bg.wasm"));
  const kept = [wasm.subarray(0, WASM_HEADER)];
  for (let start = WASM_HEADER; start < wasm.length; ) {
    // A section is its id, its size in LEB128, and its content.
    let end = start + 1;
    let size = 0;
    for (let shift = 0, byte = 0x80; byte & 0x80; shift += 7) {
      byte = wasm.readUInt8(end++);
      size |= (byte & 0x7f) << shift;
    }
    if (wasm[start] !== CUSTOM_SECTION) kept.push(wasm.subarray(start, end + size));
    start = end + size;
  }
  return Buffer.concat(kept);
}
