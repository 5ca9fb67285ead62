import type { Token } from "markdown-it";
import { type Diagnostic, diagnose } from "../diagnostics/diagnostic.ts";
import { validateDoenetML } from "../engine/validate.ts";
import { hashOf } from "../hash.ts";
import type { Labels } from "../labels/labels.ts";
import { labelOf } from "../markdown/captions.ts";
import { closingIndex, type Meta, metaOf, placeOf, someToken, walk } from "../markdown/tokens.ts";
import type { Activity } from "./activity.ts";
import { describeQuestion } from "./description/describe.ts";
import { writeDoenetML } from "./render.ts";
import { placeAt } from "./source-map.ts";

export interface BuiltActivity {
  activity: Activity;
  /** What is wrong with its DoenetML. */
  faults: Diagnostic[];
}

/** By the `activity` in the meta of their tokens. */
export type BuiltActivities = Map<Meta["activity"], BuiltActivity>;

export function buildActivities(tokens: Token[], labels: Labels): BuiltActivities {
  const built: BuiltActivities = new Map();
  for (const [index, token] of tokens.entries()) {
    if (token.type !== "activity_open") continue;
    built.set(
      metaOf(token).activity,
      buildActivity(token, tokens.slice(index + 1, closingIndex(tokens, index)), labels),
    );
  }
  return built;
}

function buildActivity(opening: Token, tokens: Token[], labels: Labels): BuiltActivity {
  const { target, block } = metaOf(opening).activity ?? {};
  const place = placeOf(opening);
  const written = writeDoenetML(tokens, { labels });
  const { doenetML, spans, questions } = written;
  const hasTypedMarkup = someToken(tokens, (token) => token.type === "doenet_open");
  const faults = (hasTypedMarkup ? validateDoenetML(doenetML) : []).map(({ code, offset, message, hint }) => {
    return diagnose(code, placeAt(written, offset) ?? place, message, hint);
  });
  const canMove = someToken(tokens.slice(1), (token) => Boolean(metaOf(token).link ?? metaOf(token).target?.counter));
  const preambles = new Set<string | undefined>();
  walk(tokens, (token) => preambles.add(metaOf(token).texPreamble));
  const weight = Number(block?.options.weight ?? tokens[0]?.attrGet("weight") ?? 1);
  const revision = hashOf(canMove ? writeDoenetML(tokens, { labels, stable: true }).doenetML : doenetML);

  const activity: Activity = {
    doenetML,
    spans,
    questions,
    key: target?.id ?? "",
    title: block && target ? [labelOf(target, labels), target.text].filter(Boolean).join(": ") : "",
    place,
    task: block !== undefined,
    graded: /<(?:answer|pretzel)[\s/>]/.test(doenetML.replace(/<!--.*?-->/gs, "")),
    weight: weight >= 0 && Number.isFinite(weight) ? weight : 1,
    revision,
    description: describeQuestion(tokens, written, revision),
    texPreamble: [...preambles].join(""),
    broken: faults.some(({ severity }) => severity === "error") || someToken(tokens, ({ type }) => type === "error"),
  };
  return { activity, faults };
}
