/** The small script of every page: progress marks, offline use, and the page's height inside a frame. */
import { reportHeight } from "./page/frame.ts";
import { defineMarks } from "./page/marks.ts";
import { defineOfflineControl } from "./page/offline-control.ts";

if (parent !== window) reportHeight();
if (location.protocol !== "file:") {
  defineMarks();
  defineOfflineControl();
}
