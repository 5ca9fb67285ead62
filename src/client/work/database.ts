/** The database of saved work. Each course, and under a host each learner, has one of its own. */
import { type IDBPDatabase, openDB } from "idb";
import { host } from "../host.ts";
import { pageData, siteRoot } from "../page-data.ts";

export const DATABASE_NAME = `doenet-work ${JSON.stringify([siteRoot.pathname, pageData.previewId, host?.learner ?? ""])}`;
/** By `[lesson, key]`. */
export const RECORDS = "records";
/** Records that could not be read, as they were found. */
export const UNREADABLE = "unreadable";

let connection: Promise<IDBPDatabase> | undefined;

/** The open database. It is opened again after the browser, or a newer page, has closed it. */
export function database(): Promise<IDBPDatabase> {
  function forget(): void {
    connection?.then((open) => open.close()).catch(() => {});
    connection = undefined;
  }
  connection ??= openDB(DATABASE_NAME, 1, {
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
