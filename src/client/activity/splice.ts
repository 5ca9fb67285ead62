/** Sends the lesson's score to the site that frames it, by the SPLICE protocol, if the course names that site. */
import { pageData } from "../page-data.ts";
import { weightedScore } from "../work/scores.ts";

export interface Scored {
  key: string;
  weight: number;
  best: number;
}

let lastSent = "";

export function reportToFrame(activities: Scored[]): void {
  // An unanswered lesson is no news, and a zero from an empty browser could replace a grade.
  if (parent === window || !activities.some(({ best }) => best > 0)) return;
  const state = { activities: Object.fromEntries(activities.map(({ key, best }) => [key, best])) };
  if (JSON.stringify(state) === lastSent) return;
  lastSent = JSON.stringify(state);

  const message = {
    subject: "SPLICE.reportScoreAndState",
    message_id: Math.random().toString(36).slice(2),
    activity_id: pageData.page,
    score: weightedScore(activities),
    state,
  };
  // The browser delivers only to the origin that is named, but complains of each that isn't the parent's.
  const parentOrigin = location.ancestorOrigins?.[0];
  for (const origin of pageData.embedOrigins) {
    if (!parentOrigin || parentOrigin === "null" || parentOrigin === origin) parent.postMessage(message, origin);
  }
}
