/** A day or a time as typed. Without a zone of its own, it is read on the course's clock. */
export interface Moment {
  /** Milliseconds since 1970: of the instant if `zoned`, else of the same reading on a clock in UTC. */
  time: number;
  zoned: boolean;
}

export type DateReading = Moment | { problem: string };

/** The last place on earth where a day starts. It stands in for an unknown zone, so that nothing comes out early. */
export const LATEST_TIME_ZONE = "Etc/GMT+12";

const MONTHS = "January February March April May June July August September October November December".split(" ");
const TIME =
  /(?:T|,? (?:at )?)(\d\d?)(?::(\d\d)(?::(\d\d)(?:\.\d+)?)?|(?= ?[ap]\.?m))(?: ?([ap])\.?m\.?)?(?: ?(Z|UTC|GMT|[+-]\d\d(?::?\d\d)?))?$/i;
const NOT_A_DATE = { problem: "is not a date" };

export function readDate(typed: string): DateReading {
  if (typed.length > 80) return NOT_A_DATE;
  const text = typed
    .normalize("NFKC")
    .replace(/[\p{Pd}−]/gu, "-")
    .replace(/\s+/g, " ")
    .trim();
  const clock = TIME.exec(text);
  const day = readDay(text.slice(0, clock?.index));
  if (typeof day !== "number") return day;
  if (!clock) return { time: day, zoned: false };

  const [, hours, minutes = "0", seconds = "0", half, zone] = clock;
  if (Number(hours) > (half ? 12 : 23) || Number(minutes) > 59 || Number(seconds) > 59) return NOT_A_DATE;
  const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === "p" ? 12 : 0) : Number(hours);
  const minute = hour * 60 + Number(minutes) - offsetMinutes(zone ?? "");
  return { time: day + (minute * 60 + Number(seconds)) * 1000, zoned: zone !== undefined };
}

export function hasCome(moment: Moment, now: Date, timeZone: string): boolean {
  if (moment.zoned || timeZone === "UTC") return moment.time <= now.getTime();
  const zoneName = clockOf(timeZone)
    .formatToParts(now)
    .find(({ type }) => type === "timeZoneName");
  return moment.time <= now.getTime() + offsetMinutes(zoneName?.value ?? "") * 60_000;
}

export function isTimeZone(name: string): boolean {
  try {
    return Boolean(clockOf(name));
  } catch {
    return false;
  }
}

const clocks = new Map<string, Intl.DateTimeFormat>();

function clockOf(timeZone: string): Intl.DateTimeFormat {
  const clock = clocks.get(timeZone) ?? new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: "longOffset" });
  clocks.set(timeZone, clock);
  return clock;
}

function offsetMinutes(zone: string): number {
  const [, sign, hours = "0", minutes = "0"] = /([+−-])(\d\d):?(\d\d)?/.exec(zone) ?? [];
  return (sign === "+" ? 1 : -1) * (Number(hours) * 60 + Number(minutes));
}

function readDay(text: string): number | { problem: string } {
  const parts = text
    .replace(/^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /i, "")
    .replace(/(?<=\d)(?:st|nd|rd|th)\b(?: of)?/i, "")
    .replace(/^(\d{4})(\d\d)(\d\d)$/, "$1-$2-$3")
    .split(/[-/., 年月日]+/)
    .filter(Boolean);
  const [first = "", second = "", third = ""] = parts;
  if (parts.length !== 3) return NOT_A_DATE;
  if (/^\d{4}$/.test(first)) return dayOf(first, second, third) ?? NOT_A_DATE;
  if (/^\d\d$/.test(third)) return { problem: "is ambiguous, because its year does not have four digits" };

  const [dayFirst, monthFirst] = [dayOf(third, second, first), dayOf(third, first, second)];
  if (dayFirst === undefined || monthFirst === undefined || dayFirst === monthFirst) {
    return dayFirst ?? monthFirst ?? NOT_A_DATE;
  }
  const spelled = (day: string, month: string) => `${Number(day)} ${MONTHS[Number(month) - 1]}`;
  return { problem: `is ambiguous: it could be ${spelled(first, second)} or ${spelled(second, first)}` };
}

function dayOf(year: string, month: string, day: string): number | undefined {
  const named = MONTHS.findIndex((name) => month.length >= 3 && name.toLowerCase().startsWith(month.toLowerCase()));
  const monthIndex = /^\d\d?$/.test(month) ? Number(month) - 1 : named;
  if (!/^\d{4}$/.test(year) || !/^\d\d?$/.test(day)) return undefined;
  const date = new Date(Date.UTC(Number(year), monthIndex, Number(day)));
  return date.getUTCMonth() === monthIndex && date.getUTCDate() === Number(day) ? date.getTime() : undefined;
}
