/** Reads and writes the records of saved work. */

import type { IDBPTransaction } from "idb";
import { addressOf, holdsWork, readRecord, type WorkRecord } from "../../work/record.ts";
import { DATABASE_NAME, database, RECORDS, UNREADABLE } from "./database.ts";

export interface Change {
  lesson: string;
  key: string;
  /** Gives the record to write, or nothing to leave the stored one. */
  decide(stored: WorkRecord | undefined, unreadable: boolean): WorkRecord | undefined;
  /** The stored record holds work that the new one lacks, so it is kept with the unreadable ones. */
  keepsStored?: boolean;
}

/** The readable records of one lesson, or of all. */
export async function readRecords(lesson?: string): Promise<WorkRecord[]> {
  const range = lesson === undefined ? undefined : IDBKeyRange.bound([lesson], [lesson, []]);
  return (await (await database()).getAll(RECORDS, range)).flatMap((value) => readRecord(value) ?? []);
}

export async function readUnreadable(): Promise<unknown[]> {
  const open = await database();
  const notYetMoved = (await open.getAll(RECORDS)).filter((value) => !readRecord(value));
  return [...(await open.getAll(UNREADABLE)), ...notYetMoved];
}

export async function changeRecords(changes: Change[]): Promise<void> {
  await inTransaction(async (transaction) => {
    const written: WorkRecord[] = [];
    for (const { lesson, key, decide, keepsStored } of changes) {
      const value: unknown = await transaction.objectStore(RECORDS).get([lesson, key]);
      const stored = readRecord(value);
      const unreadable = value !== undefined && !stored;
      const record = decide(stored, unreadable);
      if (!record) continue;
      if (unreadable || (stored && keepsStored)) await transaction.objectStore(UNREADABLE).add(value);
      await transaction.objectStore(RECORDS).put(asExported(record), [lesson, key]);
      written.push(record);
    }
    return written;
  });
}

/** Replaces all the readable records, and adds to the unreadable ones. Gives the records that it wrote. */
export function rewriteRecords(
  rewrite: (records: WorkRecord[]) => WorkRecord[],
  unreadable: unknown[] = [],
): Promise<WorkRecord[]> {
  return inTransaction(async (transaction) => {
    const [records, kept] = [transaction.objectStore(RECORDS), transaction.objectStore(UNREADABLE)];
    const before = new Set((await records.getAll()).flatMap((value) => readRecord(value) ?? []));
    const after = rewrite([...before]);
    const addresses = new Set(after.map(addressOf));
    for (const record of before)
      if (!addresses.has(addressOf(record))) await records.delete([record.lesson, record.key]);

    const written = after.filter((record) => !before.has(record));
    for (const record of written) {
      const value: unknown = await records.get([record.lesson, record.key]);
      if (value !== undefined && !readRecord(value)) await kept.add(value);
      await records.put(asExported(record), [record.lesson, record.key]);
    }
    const known = new Set(unreadable.length > 0 ? (await kept.getAll()).map((value) => JSON.stringify(value)) : []);
    for (const value of unreadable) if (!known.has(JSON.stringify(value))) await kept.add(value);
    return written;
  });
}

/** Without its undefined fields, so that a record is the same in the database and in a file. */
function asExported(record: WorkRecord): unknown {
  return JSON.parse(JSON.stringify(record));
}

/** No other tab comes between its reads and writes, and all its changes are made or none. */
async function inTransaction(
  change: (transaction: IDBPTransaction<unknown, string[], "readwrite">) => Promise<WorkRecord[]>,
): Promise<WorkRecord[]> {
  const transaction = (await database()).transaction([RECORDS, UNREADABLE], "readwrite");
  try {
    const [written] = await Promise.all([change(transaction), transaction.done]);
    for (const { lesson, key } of written.filter(holdsWork)) channel.postMessage({ lesson, key });
    return written;
  } catch (error) {
    if (!transaction.error) transaction.abort();
    throw transaction.error ?? error;
  }
}

const channel = new BroadcastChannel(DATABASE_NAME);

/** Hears of the records that other tabs, and the page's other scripts, write. */
export function watchRecords(listener: (changed: { lesson: string; key: string }) => void): void {
  channel.addEventListener("message", ({ data }) => listener(data));
}
