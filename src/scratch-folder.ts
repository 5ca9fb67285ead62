import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

let scratch: string | undefined;

/** A temporary folder that lasts as long as this process. */
export function scratchFolder(): string {
  if (scratch) return scratch;
  const folder = mkdtempSync(join(tmpdir(), "doenet-course-"));
  process.once("exit", () => rmSync(folder, { recursive: true, force: true }));
  scratch = folder;
  return folder;
}
