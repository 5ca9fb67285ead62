/** The engine in a worker thread, with limits, so that an activity that hangs or swells ends only its own run. */
import { Worker } from "node:worker_threads";
import type { Activity } from "../doenetml/activity.ts";
import { packagePath } from "../package-files.ts";
import { subjectOf } from "./findings.ts";
import type { Jobs, Reply, Request } from "./worker.ts";

/** For each variant of an activity. */
export interface Limits {
  seconds: number;
  megabytes: number;
}

export const DEFAULT_LIMITS: Limits = { seconds: 60, megabytes: 1024 };

export type Failure = { failed: "time" | "memory" } | { failed: "crash"; message: string };

type Result<Job extends keyof Jobs> = Awaited<ReturnType<Jobs[Job]>>;

/** A thread is replaced once its heap is this share of the limit, or it has run this many jobs. */
const RECYCLE_SHARE = 0.5;
const RECYCLE_JOBS = 500;
/** Most of a small activity is garbage before a nursery of this size fills, which saves a sixth of the time. */
const YOUNG_MEGABYTES = 192;

export class EngineThread {
  readonly limits: Limits;
  readonly #background: boolean;
  #worker: Worker | undefined;
  #jobsRun = 0;

  /** A `background` thread does not keep the process alive. */
  constructor(limits: Limits = DEFAULT_LIMITS, background = false) {
    this.limits = limits;
    this.#background = background;
  }

  /** Wait for one job before starting the next. */
  async run<Job extends keyof Jobs>(job: Job, activity: Activity, variant: number): Promise<Result<Job> | Failure> {
    const request: Request = { job, variant, subject: subjectOf(activity) };
    const wasUsed = this.#jobsRun > 0;
    let reply = await this.#send(request);
    // What earlier activities left behind must not count against this one.
    if ("failed" in reply && reply.failed === "memory" && wasUsed) reply = await this.#send(request);
    return "failed" in reply ? reply : (reply.result as Result<Job>);
  }

  /** A later job starts a new thread. */
  async close(): Promise<void> {
    const worker = this.#worker;
    this.#worker = undefined;
    this.#jobsRun = 0;
    await worker?.terminate();
  }

  async #send(request: Request): Promise<Reply | Failure> {
    this.#worker ??= this.#start();
    const reply = await exchange(this.#worker, request, this.limits.seconds, this.#background);
    const isWorn = "failed" in reply || reply.heapUsed > RECYCLE_SHARE * this.limits.megabytes * 2 ** 20;
    if (isWorn || ++this.#jobsRun >= RECYCLE_JOBS) await this.close();
    return reply;
  }

  #start(): Worker {
    const worker = new Worker(packagePath("dist/check/worker.js"), {
      execArgv: [],
      resourceLimits: { maxOldGenerationSizeMb: this.limits.megabytes, maxYoungGenerationSizeMb: YOUNG_MEGABYTES },
    });
    // A fault between jobs, from work that the engine left running, only costs the thread.
    return worker.on("error", () => {}).on("exit", () => this.#worker === worker && void this.close());
  }
}

function exchange(worker: Worker, request: Request, seconds: number, background: boolean): Promise<Reply | Failure> {
  return new Promise((resolve) => {
    const settle = (reply: Reply | Failure): void => {
      clearTimeout(timer);
      worker.off("message", settle).off("error", onError).off("exit", onExit);
      resolve(reply);
    };
    const onError = ({ code, message }: NodeJS.ErrnoException): void =>
      settle(code === "ERR_WORKER_OUT_OF_MEMORY" ? { failed: "memory" } : { failed: "crash", message });
    const onExit = (): void => settle({ failed: "crash", message: "it stopped" });
    const timer = setTimeout(() => settle({ failed: "time" }), seconds * 1000);
    worker.on("message", settle).on("error", onError).on("exit", onExit).postMessage(request);
    if (background) for (const handle of [worker, timer]) handle.unref();
  });
}
