import type { ViewerSettings } from "./types.ts";

/** Filled in once, before any activity is mounted. */
export const settings: ViewerSettings = { siteRoot: "", fonts: "", labels: {} };
