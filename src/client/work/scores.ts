/** Adds up best scores, for the sidebar, the progress page and a framing site. */

import type { WorkRecord } from "../../work/record.ts";
import { host } from "../host.ts";
import { siteRoot } from "../page-data.ts";

export interface GradedActivity {
  key: string;
  title: string;
  weight: number;
  revision: string;
}

/** `doenet-assets/course.json` */
export interface CourseIndex {
  title: string;
  /** A hash of `questions.json`. */
  edition: string;
  lessons: { url: string; title: string; activities: GradedActivity[] }[];
}

export interface Standing {
  weight: number;
  best: number;
  started: boolean;
}

export function fetchCourseIndex(): Promise<CourseIndex> {
  return fetchJson("course.json");
}

export async function fetchJson<Data>(name: string): Promise<Data> {
  const response = await fetch(new URL(`doenet-assets/${name}`, siteRoot), { cache: "no-cache" });
  if (!response.ok) throw new Error(`${name}: ${response.status}`);
  return response.json();
}

/** Looks up where the student stands on an activity, by this browser's records and by what a host remembers. */
export function standingsFrom(records: WorkRecord[]): (lesson: string, activity: GradedActivity) => Standing {
  const byId = new Map(records.map((record) => [`${record.lesson}#${record.key}`, record]));
  return (lesson, { key, weight }) => {
    const record = byId.get(`${lesson}#${key}`);
    const best = Math.max(record?.best ?? 0, host?.recall?.(lesson, key)?.best ?? 0);
    return { weight, best, started: best > 0 || record?.state !== undefined };
  };
}

export function weightedScore(activities: Pick<Standing, "weight" | "best">[]): number {
  const total = activities.reduce((sum, { weight }) => sum + weight, 0);
  return total > 0 ? activities.reduce((sum, { weight, best }) => sum + weight * best, 0) / total : 0;
}

/** Weighted credit can fall a rounding error short of 1. */
export function isComplete({ best }: Pick<Standing, "best">): boolean {
  return best > 1 - 1e-9;
}

/** Only full credit reads as 100. */
export function percentOf(score: number): number {
  return isComplete({ best: score }) ? 100 : Math.min(99, Math.round(score * 100));
}
