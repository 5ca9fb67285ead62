import { applyPatches, type Patch } from "./patch.ts";

const PATCHES: Patch[] = [
  {
    name: "take the WebAssembly from the host, not from base64",
    find: /const WASM_BYTES_DATA_URL="data:application\/wasm;base64,[^"]*";/,
    replace: "",
  },
  {
    name: "make no blob URL, and define no global document",
    find: /let wasmBlobUrl=WASM_BYTES_DATA_URL;.{300,900}?globalThis\.document=\{URL:\w+,baseURI:\w+\}\}/,
    replace: "const wasmBlobUrl={module_or_path:wasmBytes};",
  },
  {
    name: "describe the components once, not for every document",
    find: "function createComponentInfoObjects(){",
    replace:
      "let componentInfo;function createComponentInfoObjects(){return componentInfo??=describeComponents()}function describeComponents(){",
  },
  {
    name: "listen for no messages, and export the component classes and the maths library",
    find: "return expose(new CoreWorker),",
    replace: "return exports.componentInfo=createComponentInfoObjects,exports.mathExpressions=Context,",
  },
  {
    name: "let a flag skip computing what the viewer would draw",
    find: /async initializeRenderedComponentInstruction\([^{]*\{/,
    replace: (opening) =>
      `${opening}if(this.flags.isRepeat)return{rendererStatesToUpdate:[],rendererStatesToForceUpdate:[]};`,
  },
  {
    name: "let the same flag skip the search for circular references",
    find: /\}checkForCircular(?:Dependency|ResolveBlocker)\([^)]*\)\{/,
    replace: (opening) => `${opening}if(this.core.flags.isRepeat)return;`,
    count: 2,
  },
  { name: "drop the source map", find: "//# sourceMappingURL=index.js.map", replace: "" },
];

/** The worker script as the body of a function that returns its exports. `loadCore` supplies its free names. */
export function extractWorker(workerScript: string): string {
  return `${applyPatches(workerScript, PATCHES)}\nreturn doenetmlWorker;\n`;
}
