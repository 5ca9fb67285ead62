/** The messages between a page and the worker in which its activities' cores run. A session is one core. */

/** What a core may call in the page, in the order in which `generateJavascriptDast` takes them. */
export const CALLBACKS = [
  "updateRenderers",
  "report",
  "requestAnimationFrame",
  "cancelAnimationFrame",
  "copyToClipboard",
] as const;

export type CallbackName = (typeof CALLBACKS)[number];

export type ToWorker =
  | { type: "wasm"; module: WebAssembly.Module }
  | { type: "call"; session: number; id: number; method: string; argument: unknown }
  | { type: "close"; session: number };

export type FromWorker =
  /** Sent before each call runs, so that the page knows whom to blame if nothing follows. */
  | { type: "working"; session: number }
  | { type: "result"; session: number; id: number; value?: unknown; error?: string }
  | { type: "callback"; session: number; name: CallbackName; argument: unknown };
