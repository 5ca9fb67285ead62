import type { Code } from "../diagnostics/codes.ts";
import { type Diagnostic, diagnose } from "../diagnostics/diagnostic.ts";
import type { Activity } from "../doenetml/activity.ts";
import { placeAt } from "../doenetml/source-map.ts";

/** All that a check depends on. Where the activity was typed is no part of it, so moving one costs no new run. */
export interface Subject extends Pick<Activity, "doenetML" | "questions"> {
  /** The author typed none of its tags. */
  generated?: boolean;
}

export function subjectOf({ doenetML, questions, spans }: Activity): Subject {
  return { doenetML, questions, generated: !spans.some((span) => span.verbatim) };
}

export interface Finding {
  code: Code;
  /** In the DoenetML. */
  offset?: number;
  message: string;
  hint?: string;
  /** Sets it apart from other findings of its code at its offset. Later variants don't repeat it. */
  topic?: string;
}

export interface Outcome {
  findings: Finding[];
  /** Whether every key could be derived, and so was tried. */
  derived: boolean;
}

export function diagnosticsOf(activity: Activity, { findings }: Outcome): Diagnostic[] {
  return findings.map(({ code, offset, message, hint }) => {
    const place = offset === undefined ? undefined : placeAt(activity, offset);
    return diagnose(code, place ?? activity.place, message, hint);
  });
}
