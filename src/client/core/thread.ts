/** The page's side of a shared worker: carries calls to it, and notices when one of them does not return. */
import type { CallbackName, FromWorker, ToWorker } from "./protocol.ts";

/** In seconds of one call. After the first, the other activities stop waiting. After the second, it is given up. */
const SLOW = 4;
const HUNG = 45;

export interface Tenant {
  onCallback(name: CallbackName, argument: unknown): void;
  /** Its call is taking long, or has now returned. */
  onSlow(slow: boolean): void;
  /** It has no core any more. `displaced` is another's fault, and it may start again at once. */
  onLost(reason: "displaced" | "hung" | "download"): void;
}

export interface Connection {
  call(method: string, argument: unknown): Promise<unknown>;
  close(): void;
}

export interface EngineFiles {
  workerUrl: string;
  wasm: Promise<WebAssembly.Module>;
}

interface Call {
  session: number;
  resolve(value: unknown): void;
  reject(error: Error): void;
}

const threads = new Set<Thread>();
let lastId = 0;

/** A worker that is free to take another activity. There is one, unless an activity is holding it up. */
export function freeThread(files: EngineFiles): Thread {
  return [...threads].find((thread) => !thread.stalled) ?? new Thread(files);
}

export class Thread {
  #worker: Worker;
  #tenants = new Map<number, Tenant>();
  #calls = new Map<number, Call>();
  /** The session that ran last. There is none while the worker is still downloading, which may take any time. */
  #working?: number;
  #silentSeconds = 0;
  #watchdog?: number;

  constructor({ workerUrl, wasm }: EngineFiles) {
    this.#worker = new Worker(workerUrl);
    this.#worker.addEventListener("message", ({ data }) => this.#receive(data));
    // A script that fails to load gives a plain event. An exception inside the worker gives an ErrorEvent.
    this.#worker.addEventListener("error", (event) => {
      if (this.#working === undefined || !(event instanceof ErrorEvent)) this.#end(() => "download");
    });
    this.#ready = wasm.then(
      (module) => this.#worker.postMessage({ type: "wasm", module } satisfies ToWorker),
      () => this.#end(() => "download"),
    );
    threads.add(this);
  }

  #ready: Promise<void>;

  get stalled(): boolean {
    return this.#silentSeconds >= SLOW;
  }

  connect(tenant: Tenant): Connection {
    const session = ++lastId;
    this.#tenants.set(session, tenant);
    return {
      call: (method, argument) =>
        new Promise((resolve, reject) => {
          // A closed viewer's last calls are left unanswered, since it doesn't expect them to fail.
          if (!this.#tenants.has(session)) return;
          const id = ++lastId;
          this.#calls.set(id, { session, resolve, reject });
          this.#send({ type: "call", session, id, method, argument });
          // Ticks are counted, not clock time: a laptop that slept has not hung.
          this.#watchdog ??= setInterval(() => this.#tick(), 1000);
        }),
      close: () => this.#disconnect(session),
    };
  }

  /** Holds calls back until the WebAssembly is there, so that a slow network is not taken for a hang. */
  #send(message: ToWorker): void {
    this.#ready.then(() => this.#worker.postMessage(message));
  }

  #receive(message: FromWorker): void {
    const tenant = this.#tenants.get(message.session);
    if (message.type === "callback") {
      tenant?.onCallback(message.name, message.argument);
    } else if (message.type === "working") {
      this.#working = message.session;
    } else {
      if (this.stalled) tenant?.onSlow(false);
      this.#silentSeconds = 0;
      if (message.type === "progress") return;
      const call = this.#calls.get(message.id);
      this.#calls.delete(message.id);
      if (!tenant) return;
      if (message.error === undefined) call?.resolve(message.value);
      else call?.reject(new Error(message.error));
    }
  }

  #tick(): void {
    if (this.#calls.size === 0) {
      clearInterval(this.#watchdog);
      this.#watchdog = undefined;
      return;
    }
    if (this.#working === undefined || ++this.#silentSeconds < SLOW) return;

    const culprit = this.#tenants.get(this.#working);
    if (!culprit || this.#silentSeconds >= HUNG) {
      this.#end((tenant) => (tenant === culprit ? "hung" : "displaced"));
      return;
    }
    if (this.#silentSeconds === SLOW) culprit.onSlow(true);
    for (const { session } of this.#calls.values()) {
      const waiting = this.#tenants.get(session);
      if (!waiting || waiting === culprit) continue;
      this.#disconnect(session);
      waiting.onLost("displaced");
    }
  }

  #disconnect(session: number): void {
    if (!this.#tenants.delete(session)) return;
    this.#send({ type: "close", session });
    if (this.#tenants.size === 0 && (threads.size > 1 || this.stalled)) this.#end(() => "displaced");
  }

  #end(reasonFor: (tenant: Tenant) => Parameters<Tenant["onLost"]>[0]): void {
    threads.delete(this);
    this.#worker.terminate();
    clearInterval(this.#watchdog);
    const tenants = [...this.#tenants.values()];
    this.#tenants.clear();
    this.#calls.clear();
    for (const tenant of tenants) tenant.onLost(reasonFor(tenant));
  }
}
