/** Reads and writes the records of saved work. */

import { isRecord, type WorkRecord } from "../../work/record.ts";
import { DATABASE_NAME, database, RECORDS, UNREADABLE } from "./database.ts";

export interface Change {
  lesson: string;
  key: string;
  /** Gives the record to write, or nothing to leave the stored one. */
  decide(stored: WorkRecord | undefined, unreadable: boolean): WorkRecord | undefined;
}

/** The readable records of one lesson, or of all. */
export async function readRecords(lesson?: string): Promise<WorkRecord[]> {
  const range = lesson === undefined ? undefined : IDBKeyRange.bound([lesson], [lesson, []]);
  return (await (await database()).getAll(RECORDS, range)).filter(isRecord);
}

export async function readUnreadable(): Promise<unknown[]> {
  const open = await database();
  const notYetMoved = (await open.getAll(RECORDS)).filter((value) => !isRecord(value));
  return [...(await open.getAll(UNREADABLE)), ...notYetMoved];
}

/** Reads and writes in one transaction, so that no other tab comes between, and all changes are made or none. */
export async function changeRecords(changes: Change[]): Promise<void> {
  const transaction = (await database()).transaction([RECORDS, UNREADABLE], "readwrite");
  const records = transaction.objectStore(RECORDS);
  const written: WorkRecord[] = [];

  async function apply(): Promise<void> {
    for (const { lesson, key, decide } of changes) {
      const stored: unknown = await records.get([lesson, key]);
      const unreadable = stored !== undefined && !isRecord(stored);
      const record = decide(isRecord(stored) ? stored : undefined, unreadable);
      if (!record) continue;
      if (unreadable) await transaction.objectStore(UNREADABLE).add(stored);
      await records.put(record, [lesson, key]);
      written.push(record);
    }
  }
  try {
    await Promise.all([apply(), transaction.done]);
  } catch (error) {
    if (!transaction.error) transaction.abort();
    throw transaction.error ?? error;
  }
  for (const { lesson, key, savedAt } of written) if (savedAt > 0) channel.postMessage({ lesson, key });
}

const channel = new BroadcastChannel(DATABASE_NAME);

/** Hears of the records that other tabs, and the page's other scripts, write. */
export function watchRecords(listener: (changed: { lesson: string; key: string }) => void): void {
  channel.addEventListener("message", ({ data }) => listener(data));
}
