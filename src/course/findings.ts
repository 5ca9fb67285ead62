import { type Diagnostic, tidyDiagnostics } from "../diagnostics/diagnostic.ts";
import { displayName } from "./folder/text/text-file.ts";

/** Notes from another tool may use one of its features in every lesson, and one warning says as much as a hundred. */
const ONCE_PER_COURSE = new Set(["unknown-directive", "unknown-role", "unsupported-syntax"]);

/** A course's diagnostics, less those that only the whole course shows to be needless. `files` are those it copies. */
export function courseDiagnostics(found: Diagnostic[], files: Map<string, string>): Diagnostic[] {
  const said = new Set<string>();
  let downloads: Set<string> | undefined;
  return tidyDiagnostics(found).filter(({ code, file, message }) => {
    if (code === "format-not-read") {
      downloads ??= new Set([...files.values()].map((path) => displayName(path)));
      return !downloads.has(file);
    }
    const isRepeat = said.has(message);
    if (ONCE_PER_COURSE.has(code)) said.add(message);
    return !isRepeat;
  });
}
