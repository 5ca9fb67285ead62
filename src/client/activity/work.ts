/** This tab's copy of the work on one activity. It lives in memory too, so an activity runs where storage doesn't. */

import type { WorkRecord } from "../../work/record.ts";
import { host } from "../host.ts";
import { pageData } from "../page-data.ts";
import { changeRecords, readRecords } from "../work/store.ts";
import { ENGINE_VERSION } from "./downloads.ts";

export type WorkNotice = "workOutdated" | "workUnreadable" | "workFromOtherTab";
export type StorageFault = "storageFull" | "storageBlocked";
export type Attempt = Pick<WorkRecord, "variant" | "state" | "score">;

export interface WorkListener {
  onNotice(notice: WorkNotice): void;
  /** Called after every try to read or write, with nothing if it went well. */
  onStorage(fault?: StorageFault): void;
  /** The stored work is another's and newer, and has taken the place of ours. */
  onReplaced(): void;
}

export class Work {
  record: WorkRecord;
  #listener: WorkListener;
  /** The `savedAt` of the stored record that ours grew from. If the store holds another, ours is the older work. */
  #basis?: number;
  #unsaved = false;
  /** Whether a run may have started from our record. */
  #inUse = false;
  #queue: Promise<void> = Promise.resolve();

  constructor(key: string, revision: string, listener: WorkListener) {
    const lesson = pageData.page;
    const recalled = host?.recall?.(lesson, key);
    const drawn = pageData.preview ? 1 : 1 + Math.floor(Math.random() * 1e6);
    this.#listener = listener;
    this.record = {
      format: 1,
      lesson,
      key,
      revision,
      engine: ENGINE_VERSION,
      variant: recalled?.variant ?? host?.print?.variant ?? drawn,
      score: 0,
      best: recalled?.best ?? 0,
      savedAt: 0,
    };
  }

  /** Takes up what is stored, or stores the variant that was drawn. */
  refresh(): Promise<void> {
    this.#queue = this.#queue.then(() => (host?.print ? undefined : this.#exchange()));
    return this.#queue;
  }

  /** Saves at once. Changes that come while one is being written are written together after it. */
  save(attempt: Attempt, best = this.record.best): Promise<void> {
    this.record = { ...this.record, ...attempt, best };
    this.#unsaved = true;
    this.#queue = this.#queue.then(() => (this.#unsaved && !host?.print ? this.#exchange() : undefined));
    return this.#queue;
  }

  async #exchange(): Promise<void> {
    const { lesson, key } = this.record;
    const saving = this.#unsaved;
    let written: WorkRecord | undefined;
    this.#unsaved = false;

    const decide = (stored: WorkRecord | undefined, unreadable: boolean): WorkRecord | undefined => {
      if (unreadable) this.#listener.onNotice("workUnreadable");
      this.record.best = Math.max(this.record.best, stored?.best ?? 0);
      if (stored && stored.savedAt !== this.#basis && !(saving && stored.savedAt === 0)) {
        this.#adopt(stored);
        // The responses of this tab give way, but a score that was earned here still counts.
        return saving && this.record.best > stored.best ? { ...stored, best: this.record.best } : undefined;
      }
      if (stored && !saving) return undefined;
      if (saving) this.record.savedAt = Math.max(Date.now(), this.record.savedAt + 1);
      written = { ...this.record };
      return written;
    };

    try {
      if (this.#basis === undefined && !saving) await this.#claimOrphan();
      await changeRecords([{ lesson, key, decide }]);
      if (written) this.#basis = written.savedAt;
      this.#listener.onStorage();
    } catch (error) {
      this.#unsaved ||= saving;
      this.#listener.onStorage((error as Error)?.name === "QuotaExceededError" ? "storageFull" : "storageBlocked");
    }
    this.#inUse = true;
  }

  /** A key changes when the activity gets an id, or a namesake. Its work is then under a key that the page has lost. */
  async #claimOrphan(): Promise<void> {
    const { lesson, key, revision } = this.record;
    const orphans = (await readRecords(lesson)).filter(
      (each) => each.revision === revision && each.savedAt > 0 && !document.getElementById(each.key),
    );
    const [newest] = orphans.sort((a, b) => b.savedAt - a.savedAt);
    if (!newest) return;
    const decide = (stored?: WorkRecord, unreadable = false) => (stored || unreadable ? undefined : { ...newest, key });
    await changeRecords([{ lesson, key, decide }]);
  }

  #adopt(stored: WorkRecord): void {
    const { lesson, key, revision, engine, best } = this.record;
    const edited = stored.revision !== revision;
    const state = edited ? undefined : stored.state;
    const variant = (state === undefined ? host?.recall?.(lesson, key)?.variant : undefined) ?? stored.variant;
    this.record = { ...stored, revision, engine, best, variant, state, score: edited ? 0 : stored.score };
    this.#basis = stored.savedAt;
    this.#unsaved = false;

    if (edited && (stored.state !== undefined || stored.best > 0)) this.#listener.onNotice("workOutdated");
    else if (this.#inUse) this.#listener.onNotice("workFromOtherTab");
    if (this.#inUse) this.#listener.onReplaced();
  }
}
