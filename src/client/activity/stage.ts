/** Swaps an activity's static form and its live one, so that the page doesn't jump and the focus isn't lost. */
import type { Run } from "./run.ts";

const CONTROLS = ':is(input, textarea, select, button, a[href], [tabindex="0"]):not(:disabled, [tabindex="-1"])';
/** A live form that is shorter than the static one by less than this, in pixels, is padded. */
const SLACK = 40;

export class Stage {
  #still: HTMLElement;
  #shown?: Run;
  /** Which of the controls had the focus when its run was stopped. */
  #focused = -1;

  constructor(still: HTMLElement) {
    this.#still = still;
    // Otherwise Tab would pass over an activity that has not started.
    still.tabIndex = 0;
  }

  /** The run is laid out at its real width, unseen, while it starts. */
  prepare(run: Run): void {
    run.element.dataset.starting = "";
    this.#still.after(run.element);
  }

  rememberFocus(): void {
    const index = controlsOf(this.#shown).indexOf(document.activeElement as HTMLElement);
    if (index >= 0) this.#focused = index;
  }

  show(run: Run): void {
    const lostFocus = document.activeElement === document.body ? this.#focused : -1;
    const focus = this.#still.contains(document.activeElement) ? 0 : lostFocus;
    const before = heightOf(this.#shown?.element ?? this.#still);

    this.#shown?.remove();
    this.#shown?.element.toggleAttribute("data-starting", true);
    this.#shown = run;
    this.#focused = -1;
    this.#still.dataset.replaced = "";
    delete run.element.dataset.starting;

    const shrunk = before - heightOf(run.element);
    if (shrunk > 0 && shrunk < SLACK) run.element.style.minHeight = `${before}px`;
    controlsOf(run)[focus]?.focus({ preventScroll: true });
  }

  /** Brings the static form back. While the activity is parked, it takes just the room that the live one took. */
  clear(): void {
    if (this.#shown) this.#still.style.setProperty("--live-height", `${heightOf(this.#shown.element)}px`);
    this.#shown?.remove();
    this.#shown = undefined;
    delete this.#still.dataset.replaced;
  }

  isShowing(run: Run): boolean {
    return this.#shown === run;
  }

  /** What now stands for an element of the static form that is hidden, such as a heading that a link names. */
  standIn(target: Element): Element | undefined {
    if (!this.#shown || !this.#still.contains(target)) return undefined;
    const { element, idPrefix } = this.#shown;
    // An id that Doenet doesn't allow as a name has been respelled, so its heading is found by its words.
    const words = target.textContent.trim();
    const headings = [...element.querySelectorAll("h1, h2, h3, h4, h5, h6")];
    const heading = headings.find(({ textContent }) => textContent.trim().endsWith(words));
    return document.getElementById(idPrefix + target.id) ?? heading ?? element;
  }
}

function heightOf(element: Element): number {
  return element.getBoundingClientRect().height;
}

function controlsOf(run: Run | undefined): HTMLElement[] {
  return [...(run?.element.querySelectorAll<HTMLElement>(CONTROLS) ?? [])];
}
