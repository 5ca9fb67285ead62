import type { Diagnostic } from "./diagnostic.ts";

/** One JSON object: the diagnostics, and whatever else the command has to say. */
export function formatJson(diagnostics: Diagnostic[], more: Record<string, unknown> = {}): string {
  return `${JSON.stringify({ diagnostics, ...more }, null, 2)}\n`;
}
