/** One activity's core. To the viewer it looks like a worker of its own; saved state goes in and comes out here. */
import { CALLBACKS, type CallbackName, type Report, type Restored, type SavedWork, START } from "./protocol.ts";
import type { Connection, Tenant, Thread } from "./thread.ts";
import type { Generated } from "./work/engine.ts";

/** Something the student did, as the viewer tells it to the core. */
export interface Action {
  actionName: string;
  args?: { actionId?: string };
}

export interface SessionOptions extends Pick<Tenant, "onSlow" | "onLost"> {
  saved: SavedWork;
  onStart(restored: Restored, variant: number, variantCount: number): void;
  onReport(report: Report): void;
  onError(error: unknown): void;
}

type Callback = (argument: unknown) => void;

export class Session {
  /** The actions that the core has not finished. If it is lost, they can be given to the next one. */
  readonly unanswered = new Set<Action>();
  #connection: Connection;
  #options: SessionOptions;
  #callbacks: Callback[] = [];

  constructor(thread: Thread, options: SessionOptions) {
    this.#options = options;
    this.#connection = thread.connect({ ...options, onCallback: (name, argument) => this.#callBack(name, argument) });
  }

  /** For the viewer. */
  readonly core = {
    // Nothing depends on the results of these three, and the worker keeps them in order.
    setCoreType: (type: unknown) => void this.#call("setCoreType", type),
    setSource: (source: unknown) => void this.#call("setSource", source),
    setFlags: (flags: unknown) => void this.#call("setFlags", flags),
    initializeJavascriptCore: (document: unknown) => this.#call("initializeJavascriptCore", document),
    generateJavascriptDast: (settings: object, ...callbacks: Callback[]) => this.#generate(settings, callbacks),
    dispatchActionJavascript: (action: Action) => this.act(action),
    handleVisibilityChange: () => {},
    terminate: () => {},
  };

  async act(action: Action): Promise<unknown> {
    // These only feed usage statistics, which go nowhere, and their timers would keep a closed core alive.
    if (action.actionName === "recordVisibilityChange") return { actionId: action.args?.actionId };
    this.unanswered.add(action);
    const result = await this.#call("dispatchActionJavascript", action);
    this.unanswered.delete(action);
    return result;
  }

  close(): void {
    this.#connection.close();
  }

  async #generate(settings: object, callbacks: Callback[]): Promise<unknown> {
    this.#callbacks = callbacks;
    const result = (await this.#call(START, { settings, saved: this.#options.saved })) as Generated;
    if (result.coreInfo && result.restored) {
      const { generatedVariantString, allPossibleVariants } = result.coreInfo;
      this.#options.onStart(result.restored, JSON.parse(generatedVariantString).index, allPossibleVariants.length);
    }
    return result;
  }

  /** After an error it never settles: the viewer has no handler, and is about to be unmounted. */
  #call(method: string, argument: unknown): Promise<unknown> {
    return new Promise((resolve) => this.#connection.call(method, argument).then(resolve, this.#options.onError));
  }

  #callBack(name: CallbackName, argument: unknown): void {
    if (name === "report") this.#options.onReport(argument as Report);
    else this.#callbacks[CALLBACKS.indexOf(name)]?.(argument);
  }
}
