/** This page's database of saved work. Each course, and under a host each learner, has one of its own. */
import type { IDBPDatabase } from "idb";
import { host } from "../host.ts";
import { pageData, siteRoot } from "../page-data.ts";
import { databaseName, openDatabase } from "./open-database.ts";

export { RECORDS, UNREADABLE } from "./open-database.ts";

export const DATABASE_NAME = databaseName(host?.storage ?? siteRoot.pathname, pageData.previewId, host?.learner ?? "");

let connection: Promise<IDBPDatabase> | undefined;

/** The open database. It is opened again after the browser, or a newer page, has closed it. */
export function database(): Promise<IDBPDatabase> {
  function forget(): void {
    connection?.then((open) => open.close()).catch(() => {});
    connection = undefined;
  }
  connection ??= openDatabase(DATABASE_NAME, forget).catch((error) => {
    forget();
    throw error;
  });
  return connection;
}
