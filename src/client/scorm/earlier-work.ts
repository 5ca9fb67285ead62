/** Copies the responses that were saved under a package's earlier names into today's database. It removes nothing. */
import { type IDBPDatabase, openDB } from "idb";
import { databaseName, openDatabase, RECORDS, UNREADABLE } from "../work/open-database.ts";
import { ifAllowed, type PackageStorage } from "./storage.ts";

/** What every format of record has. */
export interface SavedScore {
  lesson: string;
  key: string;
  best: number;
  savedAt: number;
}

/** Gives the records that it copied. Version 0.1.0 could lose a score on its way, and then only they have it. */
export async function copyEarlierWork(storage: PackageStorage): Promise<SavedScore[]> {
  const nameOf = (name: string): string => databaseName(name, "", storage.learner);
  // A browser that can't list its databases has each name tried.
  const existing = (await indexedDB.databases?.())?.map(({ name }) => name);
  const copied: SavedScore[] = [];
  for (const name of storage.earlierNames.filter((each) => existing?.includes(nameOf(each)) ?? true)) {
    // Only what was saved since the last copy is copied, or work that has since moved would come back.
    const marker = storage.key(`copied-to-${storage.name}`, name);
    const since = Number(ifAllowed(() => localStorage.getItem(marker)) ?? -1);
    const { records, unreadable } = await readDatabase(nameOf(name));
    const fresh = records.filter(({ savedAt }) => savedAt > since);
    const others = since < 0 ? unreadable : [];
    if (fresh.length + others.length === 0) continue;

    await writeDatabase(nameOf(storage.name), fresh, others);
    const latest = fresh.reduce((most, { savedAt }) => Math.max(most, savedAt), 0);
    ifAllowed(() => localStorage.setItem(marker, `${latest}`));
    copied.push(...fresh);
  }
  return copied;
}

/** Reads a database of any version as it is, and creates none. */
async function readDatabase(name: string): Promise<{ records: SavedScore[]; unreadable: unknown[] }> {
  const database = await openDB(name, undefined, {
    upgrade(_created, _from, _to, transaction) {
      transaction.done.catch(() => {});
      transaction.abort();
    },
  }).catch(() => undefined);
  if (!database) return { records: [], unreadable: [] };
  try {
    const [stored, unreadable] = await Promise.all([database.getAll(RECORDS), database.getAll(UNREADABLE)]);
    return { records: stored.filter(isSaved), unreadable: [...unreadable, ...stored.filter((each) => !isSaved(each))] };
  } finally {
    database.close();
  }
}

/** Of two records of one activity, it keeps the later, with the better of their best scores. */
async function writeDatabase(name: string, records: SavedScore[], unreadable: unknown[]): Promise<void> {
  const database: IDBPDatabase = await openDatabase(name);
  const transaction = database.transaction([RECORDS, UNREADABLE], "readwrite");

  async function write(record: SavedScore): Promise<void> {
    const place = [record.lesson, record.key];
    const stored: unknown = await transaction.objectStore(RECORDS).get(place);
    const other = isSaved(stored) ? stored : record;
    if (stored !== undefined && stored !== other) await transaction.objectStore(UNREADABLE).add(stored);
    const later = record.savedAt > other.savedAt ? record : other;
    await transaction.objectStore(RECORDS).put({ ...later, best: Math.max(record.best, other.best) }, place);
  }
  try {
    const setAside = unreadable.map((value) => transaction.objectStore(UNREADABLE).add(value));
    await Promise.all([...records.map(write), ...setAside, transaction.done]);
  } finally {
    database.close();
  }
}

function isSaved(value: unknown): value is SavedScore {
  const { lesson, key, best, savedAt } = Object(value);
  const isScore = typeof best === "number" && best >= 0 && best <= 1;
  return typeof lesson === "string" && typeof key === "string" && isScore && Number.isFinite(savedAt);
}
