/** The entry of a worker thread, which runs one job at a time on the engine. */
import { parentPort } from "node:worker_threads";
import { readAnswerKey } from "./answer-key.ts";
import type { Subject } from "./findings.ts";
import { checkVariant } from "./variant.ts";

const JOBS = { check: checkVariant, answerKey: readAnswerKey };

export type Jobs = typeof JOBS;

export interface Request {
  job: keyof Jobs;
  subject: Subject;
  variant: number;
}

export interface Reply {
  result: unknown;
  /** In bytes, so that a thread that has grown can be replaced. */
  heapUsed: number;
}

// What the engine throws ends the thread, since its WebAssembly can't be trusted afterwards.
parentPort?.on("message", async ({ job, subject, variant }: Request) => {
  const result = await JOBS[job](subject, variant);
  parentPort?.postMessage({ result, heapUsed: process.memoryUsage().heapUsed } satisfies Reply);
});
