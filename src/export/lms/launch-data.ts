import type { SCORM_LABELS } from "../../labels/export.ts";

export type ScormVersion = "1.2" | "2004";

/** What counts towards the grade: an activity, or in a course with no graded one, a lesson, whose key is empty. */
export interface Scored {
  lesson: string;
  key: string;
  weight: number;
}

/** What an export tells the launch page's script, as JSON in `<script id="doenet-launch">`. */
export interface LaunchData {
  /** Sets this package apart from others: the course's `id` or title, and the lesson if there is only one. */
  id: string;
  version: ScormVersion;
  /** The relative address of each page by its URL from the site's root, the first page first. */
  pages: [url: string, href: string][];
  /** The earlier URLs of each lesson that has any. */
  aliases: [url: string, earlier: string[]][];
  scored: Scored[];
  labels: Record<keyof typeof SCORM_LABELS, string>;
}
