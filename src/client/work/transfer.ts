/** Work as a file, to keep or to carry to another browser. */
import type { Placing } from "../../work/place.ts";
import { addressOf, FORMAT, holdsWork, mergeRecords, readRecord, type WorkRecord } from "../../work/record.ts";
import { label } from "../dom.ts";
import { siteRoot } from "../page-data.ts";
import { loadPlacing, reportToHost } from "./follow.ts";
import { readRecords, readUnreadable, rewriteRecords } from "./store.ts";

interface WorkFile {
  kind: "doenet-work";
  format: number;
  course: { title: string; url: string };
  records: unknown[];
  unreadable?: unknown[];
}

export interface ImportOutcome {
  message: string;
  /** It was refused only because it seems to be of another course. */
  canForce?: boolean;
}

export async function exportWork(title: string): Promise<string> {
  const file: WorkFile = {
    kind: "doenet-work",
    format: FORMAT,
    course: { title, url: siteRoot.href },
    records: await readRecords(),
    unreadable: await readUnreadable(),
  };
  return JSON.stringify(file, null, 1);
}

/** Merges a file into the saved work, and says what happened. */
export async function importWork(text: string, title: string, force = false): Promise<ImportOutcome> {
  const file = parse(text);
  if (!file) return { message: label("importDamaged") };
  if (file.format > FORMAT) return { message: label("importTooNew") };
  const isOtherCourse = file.course.title !== title && file.course.url !== siteRoot.href;
  if (isOtherCourse && !force) {
    return { message: label("importOtherCourse", { title: file.course.title }), canForce: true };
  }
  const loaded = await loadPlacing().catch(() => undefined);
  if (!loaded) return { message: label("importOffline") };

  const [place, lessons] = loaded;
  const records = file.records.flatMap((value) => readRecord(value) ?? []);
  const damaged = file.records.filter((value) => !readRecord(value));
  const worked = records.filter((record) => holdsWork(record) && !record.copied);
  const countUnplaced = ({ unplaced }: Placing): number => worked.filter((record) => unplaced.has(record)).length;
  // Two courses may well share an address and an id, so those count only once most of the questions are recognised.
  const byContent = place(records, lessons, { trustKeys: false });
  const placing = isOtherCourse && countUnplaced(byContent) * 2 >= worked.length ? byContent : place(records, lessons);
  const written = await rewriteRecords(
    (stored) => merged(place(stored, lessons).records, placing.records),
    [...(Array.isArray(file.unreadable) ? file.unreadable : []), ...damaged],
  );
  reportToHost(written);

  const kept = countUnplaced(placing);
  const sentences = [
    label("importDone", { count: worked.length - kept }),
    kept > 0 ? label("importUnplaced", { count: kept }) : "",
    damaged.length > 0 ? label("importSkipped", { count: damaged.length }) : "",
  ];
  return { message: sentences.filter(Boolean).join(" ") };
}

function parse(text: string): WorkFile | undefined {
  try {
    const file = JSON.parse(text);
    const sound = file.kind === "doenet-work" && file.format >= 1 && typeof file.course.title === "string";
    return sound && (file.format > FORMAT || Array.isArray(file.records)) ? file : undefined;
  } catch {
    return undefined;
  }
}

function merged(stored: WorkRecord[], imported: WorkRecord[]): WorkRecord[] {
  const all = new Map(stored.map((record) => [addressOf(record), record]));
  for (const record of imported) all.set(addressOf(record), mergeRecords(all.get(addressOf(record)), record));
  return [...all.values()];
}
