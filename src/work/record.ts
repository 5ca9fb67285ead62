/** A student's work on one activity, as it is stored and exported. Every later version must open format 1. */
export interface WorkRecord {
  format: 1;
  lesson: string;
  key: string;
  /** The activity's `data-revision` when `state` was saved. It changes when the activity is edited. */
  revision: string;
  /** The version of the engine that wrote `state`. */
  engine: string;
  /** From 1. The engine wraps it round at the number of variants. */
  variant: number;
  /** The engine's changes to the document, as JSON. Absent until the student does something. */
  state?: string;
  score: number;
  best: number;
  /** In milliseconds since 1970, and greater with every save. It is 0 while only the variant has been drawn. */
  savedAt: number;
}

export function isRecord(value: unknown): value is WorkRecord {
  const record = Object(value) as Record<keyof WorkRecord, unknown>;
  return (
    record.format === 1 &&
    [record.lesson, record.key, record.revision, record.engine].every((field) => typeof field === "string") &&
    [record.score, record.best].every((score) => isBetween(score, 0, 1)) &&
    isBetween(record.savedAt, 0, 1e15) &&
    isBetween(record.variant, 1, 1e15) &&
    Number.isInteger(record.variant) &&
    (record.state === undefined || isJsonObject(record.state))
  );
}

function isBetween(value: unknown, low: number, high: number): boolean {
  return typeof value === "number" && value >= low && value <= high;
}

function isJsonObject(text: unknown): boolean {
  try {
    return typeof text === "string" && JSON.parse(text).constructor === Object;
  } catch {
    return false;
  }
}
