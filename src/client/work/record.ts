/** A student's work on one activity, as it is stored and exported. Every later version must open format 1. */
export interface WorkRecord {
  format: 1;
  lesson: string;
  key: string;
  /** A hash of the DoenetML that `state` belongs to. */
  source: string;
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
    [record.lesson, record.key, record.source, record.engine].every((field) => typeof field === "string") &&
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

/** 64 bits of FNV-1a. `crypto.subtle` would do, but a plain `http://` site has none. */
export function hashSource(doenetML: string): string {
  let hash = 0xcbf29ce484222325n;
  for (const byte of new TextEncoder().encode(doenetML))
    hash = BigInt.asUintN(64, (hash ^ BigInt(byte)) * 0x100000001b3n);
  return hash.toString(16);
}
