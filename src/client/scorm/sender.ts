/** Gets a gradebook to the LMS: a score at once, the rest a little later, and again after a failure. */
import type { Gradebook } from "./gradebook.ts";
import type { Lms } from "./lms.ts";

/** In milliseconds. A commit may block the page, and opening a lesson draws several variants in a row. */
const SOON = 2000;
const RETRY = 15_000;

export class Sender {
  /** Where the learner will be put at the next launch. */
  location = "";
  readonly #lms: Lms;
  readonly #gradebook: Gradebook;
  readonly #onOutcome: (sent: boolean) => void;
  /** Under this name the browser keeps what the LMS has yet to accept, for the learner's next launch. */
  readonly #unsent: string;
  #timer?: number;

  constructor(lms: Lms, gradebook: Gradebook, learner: string, onOutcome: (sent: boolean) => void) {
    this.#lms = lms;
    this.#gradebook = gradebook;
    this.#onOutcome = onOutcome;
    this.#unsent = `doenet-unsent ${JSON.stringify([location.pathname, learner])}`;
    gradebook.merge(ifAllowed(() => localStorage.getItem(this.#unsent)) ?? "");
  }

  send(): void {
    clearTimeout(this.#timer);
    const written = this.#gradebook.writeTo(this.#lms, this.location);
    ifAllowed(() => localStorage.setItem(this.#unsent, this.#gradebook.text));
    const sent = this.#lms.commit() && written;
    if (sent) ifAllowed(() => localStorage.removeItem(this.#unsent));
    this.#timer = sent ? undefined : setTimeout(() => this.send(), RETRY);
    this.#onOutcome(sent);
  }

  sendSoon(): void {
    this.#timer ??= setTimeout(() => this.send(), SOON);
  }

  /** Browsers block an LMS's requests while a page closes, so this is for the moment before. */
  flush(): void {
    if (this.#timer !== undefined) this.send();
  }

  end(): void {
    if (this.#timer === undefined) this.#gradebook.writeTo(this.#lms, this.location);
    else this.send();
    clearTimeout(this.#timer);
    this.#lms.end();
  }
}

/** Storage may be blocked or full. */
export function ifAllowed<Result>(use: () => Result): Result | undefined {
  try {
    return use();
  } catch {
    return undefined;
  }
}
