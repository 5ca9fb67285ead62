import type { Diagnostic } from "./diagnostic.ts";

/** A mistake in how a command was called, which leaves nothing to do. Faults in a course are collected instead. */
export class UsageError extends Error {
  readonly diagnostic: Diagnostic;
  /** Tells Eleventy not to print the stack. */
  readonly skipOriginalStack = true;

  constructor(diagnostic: Diagnostic) {
    super([diagnostic.message, diagnostic.hint].filter(Boolean).join(" "));
    this.diagnostic = diagnostic;
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
