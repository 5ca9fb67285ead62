/** Extracts what Node needs from `@doenet/doenetml`: the parser, the core and the schema. */
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { extractParser } from "../../src/engine/build/node-parser.ts";
import { extractSchema } from "../../src/engine/build/node-schema.ts";
import { extractWorker } from "../../src/engine/build/node-worker.ts";
import { ENGINE_DIR, readMainChunk } from "../../src/engine/build/patch.ts";
import { extractedPath, loadCore } from "../../src/engine/extracted.ts";

const mainChunk = readMainChunk();
const workerDir = join(ENGINE_DIR, "doenetml-worker");

mkdirSync(extractedPath(""), { recursive: true });
writeFileSync(extractedPath("parser.js"), extractParser(mainChunk));
writeFileSync(extractedPath("core.js"), extractWorker(readFileSync(join(workerDir, "index.js"), "utf8")));
copyFileSync(join(workerDir, "lib_doenetml_worker_bg.wasm"), extractedPath("core.wasm"));

const schema = extractSchema(mainChunk, loadCore().componentInfo().allComponentClasses);
writeFileSync(extractedPath("schema.json"), JSON.stringify(schema));
