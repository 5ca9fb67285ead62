/** Loads the parts of `@doenet/doenetml` that the package build extracted. Each loads once, when first needed. */
import { readFileSync } from "node:fs";
import { compileFunction } from "node:vm";
import { packagePath } from "../package-files.ts";
import type { CoreModule, Parser } from "./internals.ts";

export const ENGINE_VERSION = "0.7.9";

export function extractedPath(name: string): string {
  return packagePath(`dist/engine/extracted/${name}`);
}

let parser: Parser | undefined;
let core: CoreModule | undefined;

export function loadParser(): Parser {
  parser ??= run<Parser>("parser.js", { console: SILENT_CONSOLE });
  return parser;
}

export function loadCore(): CoreModule {
  core ??= run<CoreModule>("core.js", {
    wasmBytes: readFileSync(extractedPath("core.wasm")),
    console: SILENT_CONSOLE,
    setTimeout: setShortTimeout,
    fetch: () => Promise.reject(new Error("Files on the web are not fetched while checking.")),
    close: () => {},
  });
  return core;
}

/** The engine logs what it also reports, and standard output may be carrying JSON. */
const SILENT_CONSOLE = new Proxy({}, { get: () => () => {} });

/** Longer timers only save state and report visibility, and would keep a finished document in memory. */
function setShortTimeout(callback: () => void, delay = 0): NodeJS.Timeout | undefined {
  return delay < 500 ? setTimeout(callback, delay) : undefined;
}

function run<Exports>(name: string, globals: Record<string, unknown>): Exports {
  const filename = extractedPath(name);
  return compileFunction(readFileSync(filename, "utf8"), Object.keys(globals), { filename })(...Object.values(globals));
}
