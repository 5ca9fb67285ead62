/** The keys of a lesson's activities in one variant, from the engine, as HTML. */
import type { AnswerInVariant, AnswerKey, Printed } from "../../check/answer-key.ts";
import type { EngineThread } from "../../check/thread.ts";
import type { RenderedLesson } from "../../course/types.ts";
import { type Diagnostic, diagnose } from "../../diagnostics/diagnostic.ts";
import type { Activity } from "../../doenetml/activity.ts";
import { escapeHtml } from "../../html/escape.ts";
import { typeset } from "../../html/typeset.ts";
import type { Labels } from "../../labels/labels.ts";
import { ExportStopped } from "../job.ts";
import type { PrintedKey } from "./protocol.ts";

export interface LessonKeys {
  /** The edition of the lesson to print them in. */
  rendered: RenderedLesson;
  /** By the ids of its activities. */
  keys: Record<string, PrintedKey>;
  diagnostics: Diagnostic[];
}

/**
 * The keys always come from `published`, which is what the worksheet shows. `solved` has the withheld solutions too, and
 * is printed unless one of them draws numbers of its own, which can change the task's.
 */
export async function keysOf(
  engine: EngineThread,
  { published, solved }: Record<"published" | "solved", RenderedLesson>,
  variant: number,
  labels: Labels,
): Promise<LessonKeys> {
  const keys: Record<"published" | "solved", LessonKeys["keys"]> = { published: {}, solved: {} };
  const diagnostics: Diagnostic[] = [];
  const unpaired = new Set(solved.activities);
  for (const activity of published.activities.filter(({ task, graded }) => task || graded)) {
    // Its key may derive from its content, which the solution changes.
    const twin = [...unpaired].find(
      ({ place }) => place.file === activity.place.file && place.line === activity.place.line,
    );
    if (twin) unpaired.delete(twin);
    const key = await answerKey(engine, activity, variant);
    keys.published[activity.key] = keys.solved[twin?.key ?? activity.key] = printedKey(key, activity, labels);

    if (!twin || twin.doenetML === activity.doenetML) continue;
    if (JSON.stringify(await answerKey(engine, twin, variant)) === JSON.stringify(key)) continue;
    const message =
      "A withheld solution changes this activity's variants, so the answer key omits this lesson's withheld solutions.";
    diagnostics.push(
      diagnose("solution-left-out", activity.place, message, "Draw random values outside the solution."),
    );
  }
  if (diagnostics.length > 0) return { rendered: published, keys: keys.published, diagnostics };
  return { rendered: solved, keys: keys.solved, diagnostics };
}

async function answerKey(engine: EngineThread, activity: Activity, variant: number): Promise<AnswerKey> {
  const key = await engine.run("answerKey", activity, variant);
  if (!("failed" in key)) return key;
  const message = `The engine gave no key for variant ${variant} of this activity.`;
  throw new ExportStopped(
    diagnose("print-failed", activity.place, message, 'Run "doenet-course check" to find out why.'),
  );
}

function printedKey({ values, answers }: AnswerKey, { graded }: Activity, labels: Labels): PrintedKey {
  // A puzzle gives credit without any answer, and the key must not pass over it in silence.
  const marked = graded && answers.length === 0 ? [{ keys: [], choices: [] }] : answers;
  const named = Object.entries(values).map(([name, value]) => `<i>${escapeHtml(name)}</i> = ${htmlOf(value)}`);
  return {
    values: named.length > 0 ? `${escapeHtml(labels.sheetValues)}: ${named.join(", &ensp;")}` : "",
    answers: marked.map((answer) => printedAnswer(answer, labels)),
  };
}

function printedAnswer({ kind, keys, choices }: AnswerInVariant, labels: Labels): PrintedKey["answers"][number] {
  const chosen = choices.flatMap(({ correct }, place) => (correct ? [place] : []));
  const typed = [...new Set(keys.map(htmlOf))].join(` <i>${escapeHtml(labels.sheetOr)}</i> `);
  return { kind, chosen, html: typed || (chosen.length > 0 ? "" : `<i>${escapeHtml(labels.sheetNoKey)}</i>`) };
}

function htmlOf(value: Printed): string {
  return "text" in value ? escapeHtml(value.text) : typeset(`\\displaystyle ${value.latex}`, false).html;
}
