/** A page sends the service worker a request and a port, and the answers come back on the port. */
export type OfflineRequest = "status" | "save" | "remove";

export type OfflineStatus = { state: "saved" | "unsaved" | "failed" } | { state: "saving"; percent: number };
