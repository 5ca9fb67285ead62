import { hasCome, type Moment, readDate } from "./dates.ts";

/** When something is published. */
export type Schedule = "always" | "never" | Moment;

/** From a `release` or `solutions` setting. One that is malformed publishes nothing. */
export function scheduleOf(setting: string | undefined, malformed: boolean): Schedule | undefined {
  if (malformed) return "never";
  if (setting === undefined) return undefined;
  if (setting === "show") return "always";
  const date = readDate(setting);
  return "time" in date ? date : "never";
}

export function isOpen(schedule: Schedule | undefined, now: Date, timeZone: string): boolean {
  return typeof schedule === "object" ? hasCome(schedule, now, timeZone) : schedule !== "never";
}
