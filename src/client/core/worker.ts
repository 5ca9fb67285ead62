/** Runs the cores of many activities in one worker, one call at a time. */
import { CoreWorker } from "doenet:worker/engine";
import { type CallbackName, type FromWorker, type SavedWork, START, type ToWorker } from "./protocol.ts";
import { reclaimMemory } from "./reclaim.ts";
import { ActivityCore, engineCallbacks } from "./work/activity-core.ts";

declare const EXTRA_FILES: Record<string, string>;
declare function importScripts(url: string): void;

const cores = new Map<number, ActivityCore>();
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
  const core =
    cores.get(session) ??
    new ActivityCore(
      () => new CoreWorker(),
      () => send({ type: "progress", session }),
    );
  cores.set(session, core);
  const relay = (name: CallbackName, argument: unknown): void => send({ type: "callback", session, name, argument });
  try {
    if (method === START) {
      const { settings, saved } = argument as { settings: object; saved: SavedWork };
      send({ type: "result", session, id, value: await core.start(settings, saved, engineCallbacks(relay)) });
      return;
    }
    const value = await core.call(method, argument);
    const report = await core.report();
    if (report) relay("report", report);
    send({ type: "result", session, id, value });
  } catch (error) {
    send({ type: "result", session, id, error: String(error) });
  }
}

function close(session: number): void {
  cores.get(session)?.close();
  cores.delete(session);
  reclaimMemory();
}
