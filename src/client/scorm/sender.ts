/**
 * Gets a gradebook to the LMS: a score at once, the rest a little later, and again after a failure.
 * SCORM gives no receipt, so the browser keeps every score too, and each launch sends what the LMS turns out to lack.
 */
import { writeBookmark } from "./bookmark.ts";
import { checkConnection } from "./connection.ts";
import type { Gradebook } from "./gradebook.ts";
import type { Lms, Standing } from "./lms.ts";
import { isMoodle } from "./moodle.ts";
import type { PackageStorage } from "./storage.ts";

/** In milliseconds. A commit may block the page, and opening a lesson draws several variants in a row. */
const SOON = 2000;
const RETRY = 15_000;

/** The label of the notice that tells the student what went wrong. */
export type Fault = "lmsUnreachable" | "lmsNotSaved" | "lmsNotKept";

export class Sender {
  /** Where the learner will be put at the next launch. */
  lesson = "";
  readonly #lms: Lms;
  readonly #gradebook: Gradebook;
  readonly #storage: PackageStorage;
  readonly #onOutcome: (fault?: Fault) => void;
  /** What the LMS's server holds, as far as we can tell. */
  #accepted: Standing;
  /** Whether the latest commit may have been lost. */
  #inDoubt: boolean;
  /** Moodle ties its API to one login, so signing in again in another tab does not mend this one. */
  #signedOut = false;
  #sends = 0;
  #timer?: number;
  #ended = false;

  constructor(lms: Lms, gradebook: Gradebook, storage: PackageStorage, onOutcome: (fault?: Fault) => void) {
    this.#lms = lms;
    this.#gradebook = gradebook;
    this.#storage = storage;
    this.#onOutcome = onOutcome;
    this.#accepted = storage.standingBeforeDoubt ?? lms.standing;
    this.#inDoubt = storage.standingBeforeDoubt !== undefined;
  }

  /** Commits before it returns. While a page is `hidden` or closing, Moodle waits for no answer from its server. */
  async send(hidden = document.hidden): Promise<void> {
    if (this.#ended) return;
    clearTimeout(this.#timer);
    this.#timer = undefined;
    const turn = ++this.#sends;
    const { standing, kept } = this.#gather();
    const committed = this.#commit(standing, hidden);
    const isNews = !isSame(standing, this.#accepted);

    const isRoutine = !isNews && !this.#inDoubt;
    this.#setDoubt(true);
    const arrived = committed && (isRoutine || (await this.#isConnected()));
    if (turn !== this.#sends || this.#ended) return;
    if (!arrived) {
      this.#timer ??= setTimeout(() => this.send(), RETRY);
      const loss = kept ? "lmsNotSaved" : "lmsNotKept";
      this.#onOutcome(isNews ? loss : "lmsUnreachable");
    } else if (!(hidden && isNews)) {
      // News from a hidden tab stays in doubt, and is sent again when the tab shows.
      this.#accepted = standing;
      this.#setDoubt(false);
      this.#onOutcome();
    }
  }

  sendSoon(): void {
    this.#timer ??= setTimeout(() => this.send(), SOON);
  }

  /** Sends what is waiting. Browsers block an LMS's requests while a page closes, so this is for the moment before. */
  flush(): void {
    if (this.#timer !== undefined || this.#inDoubt) this.send();
  }

  /** Ends the session with the LMS. */
  end(): void {
    if (this.#timer !== undefined || this.#inDoubt) this.send(true);
    this.#ended = true;
    // Moodle's Terminate sends all of this visit's values once more, over any that another computer has sent since.
    if (this.#lms.version === "2004" && isMoodle(location.pathname)) return;
    // An LMS may store all that this window's API holds, so that must not be below what another window has earned.
    const { standing } = this.#gather();
    if (isSame(standing, this.#lms.standing)) this.#lms.writeTime();
    else this.#lms.write(standing, this.#gradebook.text, this.#location);
    this.#lms.end();
  }

  get #location(): string {
    return writeBookmark({ lesson: this.lesson, storage: this.#storage.name });
  }

  /** Takes in what other windows have earned, which this window's API may not know of, and keeps the whole. */
  #gather(): { standing: Standing; kept: boolean } {
    this.#gradebook.merge(this.#lms.suspendData);
    this.#gradebook.merge(this.#storage.scores);
    const standing = this.#gradebook.standingAbove(this.#lms.standing, this.#lms.passMark);
    return { standing, kept: this.#storage.keepScores(this.#gradebook.text) };
  }

  /** Says whether the API took every value and the commit. */
  #commit(standing: Standing, hidden: boolean): boolean {
    const { text } = this.#gradebook;
    // A hidden tab's commits may arrive in any order, so there the status is not stepped back.
    const stepBack = hidden ? { ...standing, score: this.#accepted.score } : this.#accepted;
    if (this.#inDoubt) this.#lms.prepareResend(standing, stepBack, text);
    const written = this.#lms.write(standing, text, this.#location);
    return this.#lms.commit() && written;
  }

  async #isConnected(): Promise<boolean> {
    const connection = await checkConnection();
    this.#signedOut ||= connection === "signed-out";
    return connection === "open" && !this.#signedOut;
  }

  #setDoubt(inDoubt: boolean): void {
    this.#inDoubt = inDoubt;
    this.#storage.standingBeforeDoubt = inDoubt ? this.#accepted : undefined;
  }
}

function isSame(a: Standing, b: Standing): boolean {
  return a.score === b.score && a.completed === b.completed && a.passed === b.passed;
}
