/** `<doenet-activity>`: joins an activity's saved work, its runs and its controls. */
import type { Question } from "../../work/question.ts";
import type { Attempt } from "../../work/record.ts";
import type { Report, Restored } from "../core/protocol.ts";
import type { Action } from "../core/session.ts";
import { button, type LabelName } from "../dom.ts";
import { host } from "../host.ts";
import { pageData } from "../page-data.ts";
import { questionOf } from "../work/page-questions.ts";
import { Controls } from "./controls.ts";
import { reloadIfReachable } from "./downloads.ts";
import { PreviewTools } from "./preview-tools.ts";
import { type Fault, Run } from "./run.ts";
import { type Schedulable, unwatch, watch } from "./scheduler.ts";
import { Stage } from "./stage.ts";
import { Work } from "./work.ts";

type State = "static" | "loading" | "ready" | "failed";

const FAULTS: Record<Fault, LabelName> = {
  download: "activityNotDownloaded",
  engine: "activityBroke",
  hung: "activityHung",
};

/** How much of the saved work a run starts from. When one fails to start, the next takes less. */
const USES = ["everything", "responses", "variant"] as const;
type Use = (typeof USES)[number];

/** Bubbles from an activity when it becomes ready, and when its score changes. */
export const READY_EVENT = "doenet-ready";
export const SCORE_EVENT = "doenet-score";

export class ActivityElement extends HTMLElement implements Schedulable {
  /** Absent in a broken activity, which shows its error and never runs. */
  stage?: Stage;
  #doenetML = "";
  #loadedWork?: Work;
  #run?: Run;
  /** 0 until it has been ready once. */
  #variantCount = 0;
  #lastResult = "";
  #tools?: PreviewTools;
  /** Those who wait for it to start. */
  #waiters: (() => void)[] = [];
  #controls = new Controls({
    startOver: () => this.#reset(),
    newVariant: () => this.#reset(this.#otherVariant()),
  });

  connectedCallback(): void {
    const source = this.querySelector(":scope > .activity-source")?.textContent;
    const still = this.querySelector<HTMLElement>(":scope > .activity-static");
    if (!source || !still) return;
    if (location.protocol === "file:") {
      this.dataset.state = "failed";
      this.#controls.tell("run", "activityNeedsServer");
      this.append(this.#controls.notices);
      return;
    }
    if (!this.stage) {
      this.#doenetML = JSON.parse(source);
      this.stage = new Stage(still);
      if (pageData.preview) this.#tools = new PreviewTools(this.#doenetML, (variant) => this.#reset(variant));
      this.append(this.#controls.notices, host?.print ? "" : this.#controls.bar, this.#tools?.element ?? "");
      this.#setState("static");
    }
    watch(this);
  }

  disconnectedCallback(): void {
    unwatch(this);
    if (this.live) this.park();
  }

  get waiting(): boolean {
    return this.dataset.state === "static";
  }

  get live(): boolean {
    return this.#run !== undefined;
  }

  /** A video or an embedded page would lose its place. */
  get canPark(): boolean {
    const inUse = this.#run?.busy || this.#run?.element.querySelector("video, iframe");
    return !inUse && !this.matches(":focus-within");
  }

  /** Known once it has started. */
  get best(): number {
    return this.#loadedWork?.record.best ?? 0;
  }

  start(repeat: Action[] = [], use: Use = "everything"): Promise<void> {
    this.#endRun();
    const run = new Run(
      { doenetML: this.#doenetML, texPreamble: this.dataset.texPreamble },
      {
        onReady: (restored) => this.#show(run, restored, use),
        onWork: (report) => this.#save(report),
        onDisplaced: (unanswered) => this.start(unanswered),
        onFault: (fault) => {
          const less = USES[USES.indexOf(use) + 1];
          const mayBeTheWork = fault === "engine" && this.dataset.state === "loading" && work.hasStarted;
          if (mayBeTheWork && less) this.start(repeat, less);
          else this.#fail(fault);
        },
        onSlow: (slow) => {
          this.#controls.tell("run", slow ? "activitySlow" : undefined);
          if (slow && !host?.print) this.#releaseQueue();
        },
      },
    );
    const work = this.#work;
    const saved = work.refresh().then(() => ({
      question: work.question,
      attempt: use === "variant" ? work.blank(work.record.variant) : work.record,
      withoutState: use === "responses",
    }));
    this.#run = run;
    this.stage?.prepare(run);
    this.#setState("loading");
    this.#controls.tell("run");
    run.start(saved, repeat);
    return new Promise((resolve) => this.#waiters.push(resolve));
  }

  park(): void {
    this.#close("static");
  }

  followTheme(): void {
    this.#run?.followTheme();
  }

  /** Another tab has saved work on this activity. */
  refresh(): void {
    this.#loadedWork?.refresh();
  }

  get #work(): Work {
    this.#loadedWork ??= new Work(this.id, questionOf(this) as Question, {
      onNotice: (notice) => this.#controls.tell("work", notice),
      onStorage: (fault) => this.#controls.tell("storage", fault),
      onReplaced: () => (this.live ? this.start() : this.#showScore()),
    });
    return this.#loadedWork;
  }

  #releaseQueue(): void {
    for (const release of this.#waiters.splice(0)) release();
  }

  #show(run: Run, { lost, ...report }: Restored, use: Use): void {
    const { score, state } = this.#work.record;
    // Opening an activity earns nothing, whatever the engine makes of answers that are not yet on show.
    const credit = state === undefined ? 0 : this.#creditOf(report);
    const isWhole = !lost && (use !== "variant" || state === undefined);
    if (!isWhole && use !== "everything") this.#controls.tell("work", "workNotRestored");
    else if (lost) this.#controls.tell("work", lost === "all" ? "workOutdated" : "workPartlyOutdated");
    else if (Math.abs(credit - score) > 1e-9) this.#controls.tell("work", "workMarkedAgain");
    this.#work.restore({ ...report, score: credit }, isWhole);

    this.stage?.show(run);
    this.#variantCount = run.variantCount;
    this.#tools?.showVariant(run.variant, run.variantCount);
    this.#setState("ready");
    this.#showScore();
    this.#releaseQueue();
    this.dispatchEvent(new Event(READY_EVENT, { bubbles: true }));
  }

  async #save(report: Report): Promise<void> {
    this.#controls.tell("work");
    await this.#work.save({ ...this.#work.blank(this.#work.record.variant), ...report, score: this.#creditOf(report) });
    this.#showScore();
  }

  /** The engine gives full credit to a document with nothing to answer. */
  #creditOf({ score }: Report): number {
    return this.#graded && score > 0 ? Math.min(1, score) : 0;
  }

  /** Clears the responses, but offers them back, since the button is easy to hit by mistake. */
  #reset(variant?: number): void {
    const before = this.#work.record;
    const undo = button("undoReset", () => {
      this.#controls.tell("work");
      this.#restartFrom(before);
    });
    if (before.state !== undefined) this.#controls.tell("work", "workCleared", undo);
    const { question, revision, values, pinned } = before;
    const sameValues = variant === undefined && values ? { question, revision, values, pinned, responses: [] } : {};
    this.#restartFrom({ ...this.#work.blank(variant ?? before.variant), ...sameValues });
  }

  #restartFrom(attempt: Attempt): void {
    this.#work.save(attempt);
    this.start();
  }

  #otherVariant(): number {
    const count = this.#variantCount;
    const step = 1 + Math.floor(Math.random() * (count - 1));
    return ((this.#work.record.variant - 1 + step) % count) + 1;
  }

  #fail(fault: Fault): void {
    this.#close("failed");
    const retry = button("retryActivity", () => (fault === "download" ? reloadIfReachable() : this.start()));
    this.#controls.tell("run", FAULTS[fault], retry);
  }

  #close(state: State): void {
    this.#endRun();
    this.stage?.clear();
    this.#setState(state);
    this.#controls.tell("run");
    this.#releaseQueue();
  }

  /** A run that is on show stays there, stopped, until the next is ready. */
  #endRun(): void {
    this.stage?.rememberFocus();
    if (this.#run && this.stage?.isShowing(this.#run)) this.#run.stop();
    else this.#run?.remove();
    this.#run = undefined;
  }

  get #graded(): boolean {
    return this.hasAttribute("data-graded");
  }

  #setState(state: State): void {
    this.dataset.state = state;
    this.#updateControls();
  }

  #updateControls(): void {
    const { state } = this.dataset;
    const shown = this.#variantCount > 0 && state !== "static";
    this.#controls.update({
      loading: state === "loading",
      best: this.best,
      canStartOver: shown || this.#loadedWork?.record.state !== undefined,
      hasVariants: shown && this.#variantCount > 1,
    });
  }

  #showScore(): void {
    const { lesson, key, score, best, variant: drawn } = this.#work.record;
    const variant = ((drawn - 1) % Math.max(1, this.#variantCount)) + 1;
    this.dataset.score = String(score);
    this.#updateControls();

    const result = { lesson, key, graded: this.#graded, variant, score, best };
    if (JSON.stringify(result) === this.#lastResult || this.#variantCount === 0) return;
    this.#lastResult = JSON.stringify(result);
    this.dispatchEvent(new Event(SCORE_EVENT, { bubbles: true }));
    host?.report?.(result);
  }
}
