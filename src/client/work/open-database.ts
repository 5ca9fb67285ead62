/** The layout of a database of saved work. A SCORM package's launch page opens one too, so this reads no page's data. */
import { type IDBPDatabase, openDB } from "idb";

const VERSION = 2;

/** By `[lesson, key]`. */
export const RECORDS = "records";
/** Records that could not be read, as they were found. */
export const UNREADABLE = "unreadable";

/** `site` is the path of a site's root, or the name that a host gives in its place. */
export function databaseName(site: string, previewId: string, learner: string): string {
  return `doenet-work ${JSON.stringify([site, previewId, learner])}`;
}

/** Creates the database if need be. `onLost` hears when the browser has closed it, or a newer page needs it closed. */
export function openDatabase(name: string, onLost?: () => void): Promise<IDBPDatabase> {
  return openDB(name, VERSION, {
    upgrade(created, oldVersion) {
      if (oldVersion > 0) return;
      created.createObjectStore(RECORDS);
      created.createObjectStore(UNREADABLE, { autoIncrement: true });
    },
    blocking: onLost,
    terminated: onLost,
  });
}
