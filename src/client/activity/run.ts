/** One run of an activity, from one variant and saved state: its core in the worker and its view in the page. */
import type { Report, Restored, SavedWork } from "../core/protocol.ts";
import { type Action, Session } from "../core/session.ts";
import { freeThread } from "../core/thread.ts";
import { create } from "../dom.ts";
import type { Source, Theme, View } from "../viewer/types.ts";
import { download, preloadRenderers } from "./downloads.ts";

export type Fault = "download" | "engine" | "hung";

export interface RunListener {
  onReady(restored: Restored): void;
  /** The student changed something. */
  onWork(report: Report): void;
  onSlow(slow: boolean): void;
  /** Another activity holds up its worker. It needs a new run, which should repeat these actions. */
  onDisplaced(unanswered: Action[]): void;
  onFault(fault: Fault): void;
}

const INPUT_EVENTS = ["pointerdown", "keydown", "click", "input", "focusin"];
let runCount = 0;

function pageTheme(): Theme {
  return document.documentElement.dataset.theme === "dark" ? "dark" : "light";
}

export class Run {
  readonly element = create("div", { className: "activity-live doenet-scope" });
  readonly idPrefix = `doenet-${++runCount}-`;
  variant = 1;
  variantCount = 1;
  #session?: Session;
  #view?: View;
  #stopped = false;
  /** Until the student touches it, what the core saves is only its own doing, and must not pass for newer work. */
  #touched = false;
  #source: Source;
  #listener: RunListener;

  constructor(source: Source, listener: RunListener) {
    this.#source = source;
    this.#listener = listener;
    const touch = () => {
      this.#touched = true;
    };
    for (const type of INPUT_EVENTS) this.element.addEventListener(type, touch, { capture: true, passive: true });
  }

  async start(work: Promise<SavedWork>, repeat: Action[]): Promise<void> {
    const { viewer: loading, engine } = download();
    const viewer = await loading.catch(() => this.#fail("download"));
    const saved = await work;
    if (!viewer || this.#stopped) return;
    preloadRenderers(this.#source.doenetML);

    let ready = false;
    let restored: Restored;
    const session = new Session(freeThread(engine), {
      saved,
      onStart: (first, variant, variantCount) => {
        restored = first;
        Object.assign(this, { variant, variantCount });
      },
      onReport: (report) => this.#touched && this.#listener.onWork(report),
      onSlow: this.#listener.onSlow,
      onError: () => this.#fail("engine"),
      onLost: (reason) =>
        reason === "displaced"
          ? this.#listener.onDisplaced(ready ? [...session.unanswered] : repeat)
          : this.#fail(reason),
    });
    this.#session = session;
    this.#view = viewer.mount(this.element, {
      ...this.#source,
      idPrefix: this.idPrefix,
      variant: saved.attempt.variant,
      theme: pageTheme(),
      core: session.core,
      onError: (fault) => this.#fail(fault),
      onReady: () => {
        if (ready || this.#stopped) return;
        ready = true;
        this.#touched ||= repeat.length > 0;
        for (const action of repeat) session.act(action);
        this.#listener.onReady(restored);
      },
    });
  }

  /** Whether the core has yet to answer, and so to save, something that the student did. */
  get busy(): boolean {
    return this.#touched && Boolean(this.#session?.unanswered.size);
  }

  followTheme(): void {
    if (!this.#stopped) this.#view?.setTheme(pageTheme());
  }

  /** Ends the core. The picture stays until `remove`. */
  stop(): void {
    this.#stopped = true;
    this.#session?.close();
    this.element.inert = true;
  }

  remove(): void {
    this.stop();
    const view = this.#view;
    this.#view = undefined;
    // React may be in the middle of reporting an error, and can't unmount until it is done.
    queueMicrotask(() => {
      view?.unmount();
      this.element.remove();
    });
  }

  #fail(fault: Fault): undefined {
    if (!this.#stopped) this.#listener.onFault(fault);
  }
}
