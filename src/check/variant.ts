/** Checks one variant of an activity. It runs in a worker thread. */
import type { RunningAnswer } from "../engine/answer.ts";
import { RunningDocument } from "../engine/document.ts";
import { checkAnswer, shown } from "./answer-checks.ts";
import type { Finding, Outcome, Subject } from "./findings.ts";
import { factsOf, openingOf, valuesBeside } from "./keys.ts";

export interface VariantOutcome extends Outcome {
  variantCount: number;
}

export async function checkVariant(activity: Subject, variant: number): Promise<VariantOutcome> {
  const { subject, originalOffset } = withExamples(activity);
  // What we generate draws alike in every variant, and has no logic that one variant alone could break.
  const isRepeat = variant > 1 && activity.generated === true;
  const document = await RunningDocument.start(subject.doenetML, variant, { isRepeat });
  const { variantCount } = document;
  const findings: Finding[] = [];
  let derived = document.started && !document.hasPuzzle();

  if (document.started && variant === 1) await document.openFolded();
  // Our own responses may draw warnings that no fault of the author's caused.
  const reported = document.findings();
  for (const { severity, message, offset } of reported) {
    const when = variant > 1 ? ` (in variant ${variant})` : "";
    findings.push({
      code: `doenet-${severity}`,
      offset,
      message: message + when,
      topic: message,
      hint: engineHint(message),
    });
  }
  const answers = document.started ? document.answers() : [];
  for (const answer of answers) {
    const facts = factsOf(answer, subject);
    const typed = subject.doenetML.slice(answer.span?.start, answer.span?.end);
    const outcome = await checkAnswer(answer, {
      facts,
      isRepeat,
      allowsInfinity: /infinity|∞/i.test(subject.doenetML) || /\\infty(?![^<]*<\/shortDescription>)/.test(typed),
      awaitsInput: document.hasInputOutsideAnswers() || (!facts && answers.length > 1),
    });
    derived &&= outcome.derived;
    const when = outcome.findings.length > 0 ? await describeVariant(answer, subject, variant, variantCount) : "";
    for (const each of outcome.findings) {
      findings.push({ ...each, offset: each.offset ?? answer.span?.start, message: `${each.message}${when}.` });
    }
  }
  document.close();
  for (const finding of findings) finding.offset &&= originalOffset(finding.offset);
  return { findings, derived, variantCount };
}

async function describeVariant(
  answer: RunningAnswer,
  subject: Subject,
  variant: number,
  count: number,
): Promise<string> {
  const values = (await valuesBeside(answer, factsOf(answer, subject))).map(
    ([name, value]) => `${name} = ${shown(value)}`,
  );
  const which = count > 1 ? ` in variant ${variant}` : "";
  return values.length > 0 ? `${which}, where ${values.join(", ")}` : which;
}

const ENGINE_HINTS: [RegExp, string][] = [
  [/^No referent/, "Give a tag that name, or declare it in a let fence. For a plain dollar sign write &dollar;."],
  [/^Multiple referents/, "Rename one of them, or name its parent too, as in $part1.x."],
  [/^Invalid children/, "Move that content out of the tag, or into a child that takes it."],
  [/short description/, "Add a <shortDescription> inside it, for readers who can't see it."],
  [/^Cannot select|sequence of length 0/, "A range has no value left. Widen it, or except less."],
  [/^Circular dependency/, "Give one of them a value that does not use the others."],
];

function engineHint(message: string): string {
  return (
    ENGINE_HINTS.find(([pattern]) => pattern.test(message))?.[1] ?? "See the tag's page at https://docs.doenet.org."
  );
}

/** Puts each example's response before its answer, where it sees the same variables. */
function withExamples({ doenetML, questions }: Subject): { subject: Subject; originalOffset(offset: number): number } {
  const insertions = questions.answers
    .map((facts) => ({
      at: doenetML.indexOf(openingOf(facts)),
      text: facts.examples.map((each) => each.doenetML).join(""),
    }))
    .filter(({ at, text }) => at >= 0 && text !== "")
    .sort((a, b) => a.at - b.at);
  const extended = insertions.reduceRight(
    (source, { at, text }) => source.slice(0, at) + text + source.slice(at),
    doenetML,
  );
  return {
    subject: { doenetML: extended, questions },
    originalOffset: (offset) =>
      insertions.reduce((rest, { at, text }) => (rest > at ? Math.max(at, rest - text.length) : rest), offset),
  };
}
