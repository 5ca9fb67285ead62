/** Tries one answer of a running document, as a student with the key and a student without a clue would. */
import type { AnswerFacts } from "../doenetml/questions/facts.ts";
import type { Response, RunningAnswer, Value } from "../engine/answer.ts";
import { MathValue } from "../engine/value.ts";
import type { Finding, Outcome } from "./findings.ts";
import { chosenKeys, responseFor, typedKeys } from "./keys.ts";

export interface Setting {
  facts?: AnswerFacts;
  /** An earlier variant has shown that nonsense is refused and that ticked choices get credit, in all variants. */
  isRepeat: boolean;
  /** The author typed an infinity, so a key may hold one. */
  allowsInfinity: boolean;
  /** A key may depend on what a student enters elsewhere, and be incomplete until then. */
  awaitsInput: boolean;
}

const FULL = 1 - 1e-9;
const NONSENSE = { math: "918273\\zeta", text: "qzx jvw 918273" };
/** Logic may rightly accept many numbers, but no sound condition accepts all of these. */
const ANY_NUMBER = [
  "918273.5",
  "-918273.5",
  "0",
  "0.37",
  ...Array.from({ length: 10 }, (_, n) => [`${n + 1}`, `-${n + 1}`]).flat(),
];
/** Below this, a key is not zero with a rounding error, but a tiny number. */
const TINY = 1e-17;

export async function checkAnswer(answer: RunningAnswer, setting: Setting): Promise<Outcome> {
  const kind = await answer.kind();
  if (!kind) return { findings: [], derived: false };
  if (kind === "choice") return checkChoices(answer, setting);

  const keys = await typedKeys(answer, setting.facts);
  if (setting.awaitsInput && keys.some((key) => key === "" || (key instanceof MathValue && key.incomplete))) {
    return { findings: [], derived: false };
  }
  const undefinedKeys = keys.flatMap((key) => whyUndefined(key, setting) ?? []);
  if (undefinedKeys.length > 0) return { findings: undefinedKeys, derived: true };

  const findings: Finding[] = [];
  for (const key of keys) findings.push(...(await tryKey(answer, responseFor(key), `The key ${shown(key)}`)));
  findings.push(
    ...(await tryWrongResponses(answer, kind, keys, setting)),
    ...(await tryExamples(answer, setting.facts)),
  );
  return { findings, derived: keys.length > 0 };
}

export function shown(value: Value): string {
  return typeof value === "string" ? `"${value}"` : value.tidy.text;
}

function whyUndefined(key: Value, { facts, allowsInfinity }: Setting): Finding | undefined {
  if (typeof key === "string") return undefined;
  const code = "key-undefined";
  const hint = "Keep the variables away from those values, as in b = -5..5 except 0.";
  if (key.singular || (key.holdsInfinity && !allowsInfinity))
    return { code, message: "The key is infinite or undefined", hint };
  if (key.incomplete)
    return { code, message: "The key is undefined", hint: `${hint} Check too that each name in it exists.` };
  if (facts && key.unreal) {
    return { code, message: "The key is undefined in the real numbers", hint: `${hint} Write a complex key with i.` };
  }
  return undefined;
}

async function tryKey(answer: RunningAnswer, response: Response, subject: string): Promise<Finding[]> {
  const credit = await answer.creditFor(response);
  if (credit >= FULL) return [];
  const hint =
    "Try it in the preview: the key may be in a form that a student can't type, or no award may give full credit.";
  return [{ code: "key-rejected", message: `${subject} gets ${percent(credit)} credit`, hint }];
}

async function tryWrongResponses(
  answer: RunningAnswer,
  kind: "math" | "text",
  keys: Value[],
  { isRepeat }: Setting,
): Promise<Finding[]> {
  const accepted = (what: string): Finding[] => [
    {
      code: "accepts-anything",
      message: `${what} gets full credit`,
      hint: "Narrow the tolerance, or make the condition depend on the response.",
    },
  ];
  const earns = async (response: string): Promise<boolean> => (await answer.creditFor(response)) >= FULL;
  const byLogic = keys.length === 0;
  if (!byLogic) {
    for (const wrong of kind === "math" ? wrongNumbers(keys) : [])
      if (await earns(wrong)) return accepted(`The response ${wrong}`);
  }
  if (!isRepeat && (await earns(NONSENSE[kind]))) return accepted("A nonsense response");
  if (!byLogic || kind === "text") return [];
  for (const number of ANY_NUMBER) if (!(await earns(number))) return [];
  return accepted("Every number that was tried");
}

/** Numbers that no tolerance should reach. */
function wrongNumbers(keys: Value[]): string[] {
  const sizes = keys.map((key) => (key instanceof MathValue ? Math.abs(key.number ?? Number.NaN) : Number.NaN));
  const largest = Math.max(...sizes);
  if (!(largest < 1e18)) return [];
  const far = largest === 0 ? 1000 : Math.ceil(11 * largest + 10);
  return sizes.every((size) => size > 0 && size < TINY) ? ["0"] : [String(far)];
}

async function tryExamples(answer: RunningAnswer, facts?: AnswerFacts): Promise<Finding[]> {
  const findings: Finding[] = [];
  for (const { accepted, typed, name } of facts?.examples ?? []) {
    const credit = await answer.creditFor(responseFor((await answer.valueNamed(name)) ?? ""));
    if (credit >= FULL === accepted) continue;
    findings.push({
      code: "example-failed",
      topic: name,
      message: `The response "${typed}" should be ${accepted ? "accepted" : "rejected"}, but gets ${percent(credit)} credit`,
      hint: accepted
        ? 'Mend the key, or add the response to it with "or".'
        : "Mend the key, or ask for its form with {exact}.",
    });
  }
  return findings;
}

async function checkChoices(answer: RunningAnswer, { isRepeat }: Setting): Promise<Outcome> {
  const choices = (await answer.choices()).toSorted((a, b) => a.typedAt - b.typedAt);
  const findings: Finding[] = [];
  for (const choice of choices) {
    const first = choices.find((other) => reading(other.text) === reading(choice.text));
    if (!first || first === choice || choice.text === "") continue;
    findings.push({
      code: "duplicate-choices",
      offset: choice.offset,
      message: `Two choices both read "${choice.text}"`,
      hint: "Change one, or keep the variables apart, as in b = 1..9 except a.",
    });
  }
  if (isRepeat) return { findings, derived: true };
  const keys = await chosenKeys(answer);
  const rejections: Finding[] = [];
  for (const key of keys) rejections.push(...(await tryKey(answer, key, "The best choice")));
  if (rejections.length === 0 && keys.length === choices.length && choices.length > 1) {
    findings.push({ code: "accepts-anything", message: "Every choice gets full credit", hint: "Add a wrong choice." });
  }
  return { findings: [...findings, ...rejections], derived: keys.length > 0 };
}

/** The braces around an inserted number don't show, nor do spaces, except between words or between numbers. */
function reading(text: string): string {
  return text.replace(/\{\s*([-\w.]+)\s*\}(?!\s*\{)/g, "$1").replace(/(\p{L} \p{L}|\d \d)| /gu, "$1");
}

function percent(credit: number): string {
  return credit > 0 ? `${Math.round(100 * credit)}%` : "no";
}
