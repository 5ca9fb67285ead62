/** Checks one activity in its first variants. */
import type { Activity } from "../doenetml/activity.ts";
import type { Finding, Outcome } from "./findings.ts";
import type { EngineThread, Failure, Limits } from "./thread.ts";

export const DEFAULT_VARIANTS = 10;

/** `isWanted` is asked between variants. If it says no, there is no outcome. */
export async function checkActivity(
  thread: EngineThread,
  activity: Activity,
  variants: number,
  isWanted: () => boolean = () => true,
): Promise<Outcome | undefined> {
  const findings = new Map<string, Finding>();
  let derived = true;
  for (let variant = 1, last = variants; variant <= last; variant++) {
    if (!isWanted()) return undefined;
    const outcome = await thread.run("check", activity, variant);
    if ("failed" in outcome)
      return { findings: [...findings.values(), failureFinding(outcome, thread.limits, variant)], derived: false };
    for (const finding of outcome.findings) {
      const identity = `${finding.code} ${finding.offset} ${finding.topic}`;
      if (!findings.has(identity)) findings.set(identity, finding);
    }
    derived &&= outcome.derived;
    last = Math.min(variants, outcome.variantCount);
  }
  return { findings: [...findings.values()], derived };
}

function failureFinding(failure: Failure, { seconds, megabytes }: Limits, variant: number): Finding {
  const which = variant > 1 ? `Variant ${variant} of this activity` : "This activity";
  if (failure.failed === "crash") {
    const hint = "Take parts out of the activity until it runs, to find the one that Doenet can't handle.";
    return { code: "doenet-error", message: `${which} crashed the engine: ${failure.message}`, hint };
  }
  const [cost, flag] =
    failure.failed === "time" ? [`${seconds} s`, "--time-limit"] : [`${megabytes} MB`, "--memory-limit"];
  const hint = `A student's browser would struggle too. Split it, or repeat less. To check it as it is, raise ${flag}.`;
  return { code: "activity-too-heavy", message: `${which} needs more than ${cost}.`, hint };
}
