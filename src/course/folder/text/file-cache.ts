import { statSync } from "node:fs";
import { displayName, readTextFile, type TextFile } from "./text-file.ts";

interface Cached<Value> {
  /** Absent while the file is so fresh that another write could leave its times unchanged. */
  stamp?: string;
  source: TextFile;
  value: Value;
}

export interface FileCache<Value> {
  entries: Map<string, Cached<Value>>;
  /** What `parse` makes of the file: the very same object as in the earlier cache, unless its text has changed. */
  read(absolute: string): Value;
}

/** Some file systems keep times only to two seconds. */
const SETTLED_AFTER_MS = 2000;

export function createFileCache<Value>(
  parse: (source: TextFile, file: string) => Value,
  earlier?: Map<string, Cached<Value>>,
): FileCache<Value> {
  const entries = new Map<string, Cached<Value>>();
  return {
    entries,
    read(absolute) {
      const stamp = stampOf(absolute);
      let entry = entries.get(absolute) ?? earlier?.get(absolute);
      if (!entry || stamp === undefined || stamp !== entry.stamp) {
        const source = readTextFile(absolute);
        entry =
          entry && isSame(entry.source, source)
            ? { ...entry, stamp }
            : { stamp, source, value: parse(source, displayName(absolute)) };
      }
      entries.set(absolute, entry);
      return entry.value;
    },
  };
}

function isSame(a: TextFile, b: TextFile): boolean {
  return a.text === b.text && JSON.stringify(a.diagnostics) === JSON.stringify(b.diagnostics);
}

function stampOf(absolute: string): string | undefined {
  try {
    const { ino, size, mtimeMs, ctimeMs } = statSync(absolute);
    return Date.now() - ctimeMs < SETTLED_AFTER_MS ? undefined : `${ino} ${size} ${mtimeMs} ${ctimeMs}`;
  } catch {
    return undefined;
  }
}
