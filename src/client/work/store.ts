/** Saved work in IndexedDB. Each course, and under a host each learner, has a database of its own. */
import { type IDBPDatabase, openDB } from "idb";
import { host } from "../host.ts";
import { pageData, siteRoot } from "../page-data.ts";
import { isRecord, type WorkRecord } from "./record.ts";

const NAME = `doenet-work ${JSON.stringify([siteRoot.pathname, pageData.previewId, host?.learner ?? ""])}`;
/** By `[lesson, key]`. */
const RECORDS = "records";
/** Records that could not be read, as they were found. */
const UNREADABLE = "unreadable";

export interface Change {
  lesson: string;
  key: string;
  /** Gives the record to write, or nothing to leave the stored one. */
  decide(stored: WorkRecord | undefined, unreadable: boolean): WorkRecord | undefined;
}

let connection: Promise<IDBPDatabase> | undefined;

function database(): Promise<IDBPDatabase> {
  function forget(): void {
    connection?.then((open) => open.close()).catch(() => {});
    connection = undefined;
  }
  connection ??= openDB(NAME, 1, {
    upgrade(created) {
      created.createObjectStore(RECORDS);
      created.createObjectStore(UNREADABLE, { autoIncrement: true });
    },
    blocking: forget,
    terminated: forget,
  }).catch((error) => {
    forget();
    throw error;
  });
  return connection;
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

const channel = new BroadcastChannel(NAME);

/** Hears of the records that other tabs, and the page's other scripts, write. */
export function watchRecords(listener: (changed: { lesson: string; key: string }) => void): void {
  channel.addEventListener("message", ({ data }) => listener(data));
}
