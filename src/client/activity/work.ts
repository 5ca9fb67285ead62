/** This tab's copy of the work on one activity. It lives in memory too, so an activity runs where storage doesn't. */
import { printOf, type Question } from "../../work/question.ts";
import { type Attempt, FORMAT, type WorkRecord } from "../../work/record.ts";
import type { Report } from "../core/protocol.ts";
import { host } from "../host.ts";
import { pageData } from "../page-data.ts";
import { followQuestions } from "../work/follow.ts";
import { pageQuestions } from "../work/page-questions.ts";
import { changeRecords } from "../work/store.ts";
import { ENGINE_VERSION } from "./downloads.ts";

export type WorkNotice = "workUnreadable" | "workFromOtherTab";
export type StorageFault = "storageFull" | "storageBlocked";

export interface WorkListener {
  onNotice(notice: WorkNotice): void;
  /** Called after every try to read or write, with nothing if it went well. */
  onStorage(fault?: StorageFault): void;
  /** Another tab saved newer work, which has taken the place of ours. */
  onReplaced(): void;
}

/** In milliseconds. On a stalled connection an activity starts without waiting for work that may have moved. */
const LONGEST_SEARCH = 8000;

let searched: Promise<unknown> | undefined;
let prints: Map<string, string> | undefined;

export class Work {
  record: WorkRecord;
  readonly question: Question;
  #listener: WorkListener;
  /** The `savedAt` of the stored record that ours grew from. If the store holds another, ours is the older work. */
  #basis?: number;
  /** What waits to be written: a change by the student, the same work in today's form, or only a better score. */
  #unsaved?: "change" | "form" | "best";
  /** The stored record holds work that today's activity has no place for. */
  #storedHasMore = false;
  /** Whether a run may have started from our record. */
  #inUse = false;
  #queue: Promise<unknown>;

  constructor(key: string, question: Question, listener: WorkListener) {
    const recalled = host?.recall?.(pageData.page, key);
    const drawn = pageData.preview ? 1 : 1 + Math.floor(Math.random() * 1e6);
    this.question = question;
    this.#listener = listener;
    const attempt = this.blank(recalled?.variant ?? host?.print?.variant ?? drawn);
    this.record = recordOf(key, attempt, recalled?.best ?? 0, 0);
    searched ??= Promise.race([
      host?.print ? undefined : followQuestions(),
      new Promise((resolve) => setTimeout(resolve, LONGEST_SEARCH)),
    ]);
    this.#queue = searched;
  }

  /** An attempt at today's edition in which nothing has been drawn or done. */
  blank(variant: number): Attempt {
    const { question } = this;
    return { variant, score: 0, question, revision: question.revision, engine: ENGINE_VERSION };
  }

  /** Whether a run would start from more than a variant's number. */
  get hasStarted(): boolean {
    return this.record.state !== undefined || this.record.values !== undefined;
  }

  /** Takes up what is stored, or stores the variant that was drawn. */
  refresh(): Promise<unknown> {
    this.#queue = this.#queue.then(() => (host?.print ? undefined : this.#exchange()));
    return this.#queue;
  }

  /** Saves at once. Changes that come while one is being written are written together after it. */
  save(attempt: Attempt): Promise<unknown> {
    this.#take(attempt);
    return this.#write("change");
  }

  /**
   * Takes the work as a run has restored it. Unless that is all of it, the stored record stays until the student goes
   * on, so that undoing an edit to the lesson brings everything back.
   */
  restore(report: Report, isWhole: boolean): void {
    const before = this.record;
    const worked = before.state !== undefined;
    this.#take({ ...this.blank(before.variant), ...report, ...(!worked && { state: undefined, outline: undefined }) });
    this.#storedHasMore ||= !isWhole;
    const isNew = before.revision !== this.record.revision || !before.responses || before.score !== report.score;
    if (isNew && !this.#storedHasMore) this.#write("form");
    else if (this.record.best > before.best) this.#write("best");
  }

  #take({ variant, score, question, revision, values, responses, engine, state, outline, pinned }: Attempt): void {
    const { key, best, savedAt } = this.record;
    const attempt = { variant, score, question, revision, values, responses, engine, state, outline, pinned };
    this.record = recordOf(key, attempt, Math.max(best, score), savedAt);
  }

  #write(what: "change" | "form" | "best"): Promise<unknown> {
    if (this.#unsaved !== "change") this.#unsaved = what;
    this.#queue = this.#queue.then(() => (this.#unsaved && !host?.print ? this.#exchange() : undefined));
    return this.#queue;
  }

  async #exchange(): Promise<void> {
    const { lesson, key } = this.record;
    const unsaved = this.#unsaved;
    const changed = unsaved === "change";
    let written: WorkRecord | undefined;
    this.#unsaved = undefined;

    const decide = (stored: WorkRecord | undefined, unreadable: boolean): WorkRecord | undefined => {
      if (unreadable) this.#listener.onNotice("workUnreadable");
      const best = Math.max(this.record.best, stored?.best ?? 0);
      this.record = { ...this.record, best };
      const isOutdated = stored && stored.savedAt !== this.#basis && !(changed && stored.savedAt === 0);
      if (isOutdated) this.#adopt(stored);
      // A score that was earned here counts, even where the responses of this tab give way.
      if (stored && (isOutdated || !unsaved || unsaved === "best")) {
        return unsaved && best > stored.best ? { ...stored, best } : undefined;
      }
      if (changed) this.record.savedAt = Math.max(Date.now(), this.record.savedAt + 1);
      written = { ...this.record };
      return written;
    };

    try {
      await changeRecords([{ lesson, key, decide, keepsStored: changed && this.#storedHasMore }]);
      if (written) [this.#basis, this.#storedHasMore] = [written.savedAt, false];
      this.#listener.onStorage();
    } catch (error) {
      if (changed || !this.#unsaved) this.#unsaved = unsaved;
      this.#listener.onStorage((error as Error)?.name === "QuotaExceededError" ? "storageFull" : "storageBlocked");
    }
    this.#inUse = true;
  }

  #adopt(stored: WorkRecord): void {
    const { lesson, key, best } = this.record;
    const recalled = stored.state === undefined ? host?.recall?.(lesson, key)?.variant : undefined;
    const isOtherVariant = recalled !== undefined && recalled !== stored.variant;
    this.record = isOtherVariant ? recordOf(key, this.blank(recalled), best, stored.savedAt) : { ...stored, best };
    this.#basis = stored.savedAt;
    this.#unsaved = undefined;
    this.#storedHasMore = false;
    if (!this.#inUse) return;
    this.#listener.onNotice("workFromOtherTab");
    this.#listener.onReplaced();
  }
}

function recordOf(key: string, attempt: Attempt, best: number, savedAt: number): WorkRecord {
  prints ??= new Map([...pageQuestions()].map(([each, question]) => [each, printOf(question)]));
  const neighbours = [...prints].flatMap(([each, print]) => (each === key ? [] : [print]));
  return {
    format: FORMAT,
    lesson: pageData.page,
    key,
    ...attempt,
    best,
    savedAt,
    neighbours,
    unlisted: pageData.unlisted,
  };
}
