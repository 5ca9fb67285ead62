/** Runs the cores of many activities in one worker, one call at a time. */
import { CoreWorker } from "doenet:worker/engine";
import { CALLBACKS, type FromWorker, type ToWorker } from "./protocol.ts";
import { reclaimMemory } from "./reclaim.ts";

declare const EXTRA_FILES: Record<string, string>;
declare function importScripts(url: string): void;

const cores = new Map<number, CoreWorker>();
const doenetExtras: Record<string, unknown> = {};
let queue: Promise<void> = Promise.resolve();
let supplyWasm: (module: WebAssembly.Module) => void;

// The patched engine reads these.
Object.assign(globalThis, {
  doenetWasm: new Promise((resolve) => {
    supplyWasm = resolve;
  }),
  doenetExtras,
  loadExtra(name: string): unknown {
    if (!doenetExtras[name]) importScripts(EXTRA_FILES[name] ?? name);
    return doenetExtras[name];
  },
});

addEventListener("message", ({ data }: MessageEvent<ToWorker>) => {
  if (data.type === "wasm") supplyWasm(data.module);
  else queue = queue.then(() => (data.type === "call" ? run(data) : close(data.session)));
});

function send(message: FromWorker): void {
  postMessage(message);
}

async function run({ session, id, method, argument }: Extract<ToWorker, { type: "call" }>): Promise<void> {
  send({ type: "working", session });
  const core = cores.get(session) ?? new CoreWorker();
  cores.set(session, core);
  try {
    const callbacks = method === "generateJavascriptDast" ? callbacksOf(session) : [];
    const value = await (core[method] as (...args: unknown[]) => unknown)(argument, ...callbacks);
    // Left alone, the core would wait a second before it saves, and the student may be gone by then.
    const document = core.javascriptCore?.core;
    if (document?.saveDocStateTimeoutID) await document.saveImmediately();
    send({ type: "result", session, id, value });
  } catch (error) {
    send({ type: "result", session, id, error: String(error) });
  }
}

function callbacksOf(session: number): unknown[] {
  const relayed = CALLBACKS.map((name) => (argument: unknown) => send({ type: "callback", session, name, argument }));
  const sendEvent = () => {};
  const requestSolutionView = async () => ({ allowView: true });
  return [...relayed, sendEvent, requestSolutionView];
}

function close(session: number): void {
  const core = cores.get(session);
  cores.delete(session);
  try {
    core?.doenetCore?.free();
  } catch {
    // A core that failed inside WebAssembly can't be freed. The others must still run.
  }
  reclaimMemory();
}
