/** Work as a file, to keep or to carry to another browser. */

import { isRecord, type WorkRecord } from "../../work/record.ts";
import { label } from "../dom.ts";
import { siteRoot } from "../page-data.ts";
import { changeRecords, readRecords, readUnreadable } from "./store.ts";

interface WorkFile {
  kind: "doenet-work";
  format: number;
  course: { title: string; url: string };
  records: unknown[];
  unreadable?: unknown[];
}

export async function exportWork(title: string): Promise<string> {
  const file: WorkFile = {
    kind: "doenet-work",
    format: 1,
    course: { title, url: siteRoot.href },
    records: await readRecords(),
    unreadable: await readUnreadable(),
  };
  return JSON.stringify(file, null, 1);
}

/** Merges a file into the saved work, and says what happened. */
export async function importWork(text: string, title: string): Promise<string> {
  const file = parse(text);
  if (!file) return label("importDamaged");
  if (file.format > 1) return label("importTooNew");
  // A course may be renamed, or move, but hardly both at once.
  if (file.course.title !== title && file.course.url !== siteRoot.href) {
    return label("importOtherCourse", { title: file.course.title });
  }

  const records = file.records.filter(isRecord);
  await changeRecords(records.map((record) => ({ ...record, decide: (stored) => merge(stored, record) })));
  const skipped = file.records.length - records.length;
  const done = label("importDone", { count: records.filter(({ savedAt }) => savedAt > 0).length });
  return skipped > 0 ? `${done} ${label("importSkipped", { count: skipped })}` : done;
}

function parse(text: string): WorkFile | undefined {
  try {
    const file = JSON.parse(text);
    const sound = file.kind === "doenet-work" && file.format >= 1 && typeof file.course.title === "string";
    return sound && (file.format > 1 || Array.isArray(file.records)) ? file : undefined;
  } catch {
    return undefined;
  }
}

/** The newer responses, and the better of the best scores. */
function merge(stored: WorkRecord | undefined, imported: WorkRecord): WorkRecord {
  const newer = stored && stored.savedAt > imported.savedAt ? stored : imported;
  return { ...newer, best: Math.max(stored?.best ?? 0, imported.best) };
}
