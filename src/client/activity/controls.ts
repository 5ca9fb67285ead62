/** What stands under an activity: its notices, its best score, and its buttons. */
import { button, create, type LabelName, label } from "../dom.ts";
import { percentOf } from "../work/scores.ts";

/** Each has a line of its own, so that one doesn't hide another. */
type Topic = "run" | "work" | "storage";

export interface ControlsState {
  loading: boolean;
  best: number;
  canStartOver: boolean;
  hasVariants: boolean;
}

export class Controls {
  readonly notices = create("div", { className: "activity-notices", role: "status" });
  readonly bar = create("div", { className: "activity-bar" });
  #status = create("span", { className: "activity-status" });
  #startOver: HTMLButtonElement;
  #newVariant: HTMLButtonElement;
  #lines = new Map<Topic, HTMLElement>();

  constructor(actions: { startOver(): void; newVariant(): void }) {
    this.#startOver = button("startOver", actions.startOver);
    this.#newVariant = button("newVariant", actions.newVariant);
    this.bar.append(this.#status, this.#newVariant, this.#startOver);
  }

  update({ loading, best, canStartOver, hasVariants }: ControlsState): void {
    const score = best > 0 ? label("bestScore", { percent: percentOf(best) }) : "";
    this.#status.textContent = loading ? label("activityLoading") : score;
    this.#startOver.hidden = !canStartOver;
    this.#newVariant.hidden = !hasVariants;
  }

  /** With no message, takes the topic's line away. */
  tell(topic: Topic, message?: LabelName, action?: HTMLButtonElement): void {
    const old = this.#lines.get(topic);
    if (old?.dataset.notice === message && !action) return;
    if (old?.contains(document.activeElement)) this.#startOver.focus({ preventScroll: true });
    old?.remove();
    this.#lines.delete(topic);
    if (!message) return;
    const line = create("p", { className: "activity-notice" }, label(message), " ", action ?? "");
    line.dataset.notice = message;
    this.#lines.set(topic, line);
    this.notices.append(line);
  }
}
