/** The messages between a page and the worker in which its activities' cores run. A session is one core. */

import type { Question } from "../../work/question.ts";
import type { Attempt } from "../../work/record.ts";

/** What a core starts from. */
export interface SavedWork {
  /** Today's edition. */
  question: Question;
  attempt: Attempt;
  /** The engine's state has failed to start, so only values and responses are to be used. */
  withoutState?: boolean;
}

/** What a core gives to be saved. */
export type Report = Pick<Attempt, "score" | "values" | "responses" | "state" | "outline" | "pinned">;

/** A core's first report. */
export interface Restored extends Report {
  /** How much of the saved work has no place in today's activity. */
  lost?: "some" | "all";
}

/** What a core may call in the page, in the order in which `generateJavascriptDast` takes them. */
export const CALLBACKS = [
  "updateRenderers",
  "report",
  "requestAnimationFrame",
  "cancelAnimationFrame",
  "copyToClipboard",
] as const;

/** The call that starts a core from `{ settings, saved }`. Any other goes to the engine as it is. */
export const START = "start";

export type CallbackName = (typeof CALLBACKS)[number];

export type ToWorker =
  | { type: "wasm"; module: WebAssembly.Module }
  | { type: "call"; session: number; id: number; method: string; argument: unknown }
  | { type: "close"; session: number };

export type FromWorker =
  /** Sent before each call runs, so that the page knows whom to blame if nothing follows. */
  | { type: "working"; session: number }
  /** A long call has finished one of its steps. */
  | { type: "progress"; session: number }
  | { type: "result"; session: number; id: number; value?: unknown; error?: string }
  | { type: "callback"; session: number; name: CallbackName; argument: unknown };
