/**
 * Reads values and responses out of a format-1 record. It holds only the engine's state, by the index that each
 * component had in the DoenetML of that release. A question says where that release put its answers and draws, so this
 * needs neither that DoenetML nor today's. If the lesson was also edited, the indices are off, and the keys decide.
 */
import { type Responses, type StoredResponse, valueOfPick } from "./carry.ts";
import { textKeyTrace, traceOfTree } from "./key-trace.ts";
import { isSame, pairUp, type Test } from "./pairing.ts";
import type { Answer, Draw, Question } from "./question.ts";
import { contentOf, differOnlyByTypos, termsOfProse } from "./wording.ts";

type Variables = Record<string, unknown>;
export type EngineState = Record<string, Variables | undefined>;

/** What the state shows of one input. A maths blank always shows, and a text or a choice once it is touched. */
interface Trace {
  /** Of its `<answer>`, which stands right before it. */
  index: number;
  kind: Answer["kind"];
  answer: Variables;
  input: Variables;
  /** The entries that follow it: its awards, keys and choices. */
  parts: [index: number, variables: Variables][];
}

export interface Format1Work extends Responses {
  /** The indices of the entries that were read. The others belong to typed tags. */
  read: Set<number>;
  /** Everything stands where this question would have it. */
  inPlace: boolean;
  /** Its keys show that it was saved from this question, or from an earlier edition of it. */
  recognised: boolean;
}

export function readFormat1(stateText: string | undefined, question: Question): Format1Work {
  const state: EngineState = JSON.parse(stateText ?? "{}");
  const entries = Object.keys(state)
    .filter((id) => Number.isInteger(Number(id)))
    .map((id): [number, Variables] => [Number(id), Object(state[id])]);
  const traces = tracesIn(entries);
  const { pairs, inPlace } = matchTraces(traces, question);

  const read = new Set<number>();
  const responses: Responses["responses"] = question.answers.map(() => null);
  for (const [trace, answer] of pairs) {
    const response = responseOf(trace, answer, inPlace);
    if (!response) continue;
    responses[question.answers.indexOf(answer)] = response;
    for (const index of [trace.index, trace.index + 1, ...trace.parts.map(([index]) => index)]) read.add(index);
  }
  const values: Responses["values"] = {};
  for (const [[index, variables], draw] of matchDraws(entries, question.draws)) {
    const value = valueOfPick(draw, Number(listOf(variables.selectedValues ?? variables.selectedIndices)[0]));
    if (value !== undefined) values[draw.variable] = value;
    read.add(index);
  }
  const verdicts = [...pairs].map(([trace, answer]) => ({ trace, answer, agrees: keyAgrees(trace, answer) }));
  const agreeing = verdicts.filter(({ trace, answer, agrees }) => agrees && isTelling(trace, answer)).length;
  const differing = verdicts.filter(({ agrees }) => agrees === false).length + traces.length - pairs.size;
  const hasSameShape = inPlace || traces.length === question.answers.length;
  const recognised =
    Object.keys(values).length === question.draws.length &&
    (hasSameShape ? agreeing > 0 && agreeing >= differing : agreeing > 1 && differing === 0);
  return { question, values, responses, read, inPlace, recognised };
}

function tracesIn(entries: [number, Variables][]): Trace[] {
  const byIndex = new Map(entries);
  const traces: Trace[] = [];
  let last: Trace | undefined;
  for (const [index, variables] of entries) {
    const kind = kindOfInput(variables);
    if (kind) {
      last = { index: index - 1, kind, answer: byIndex.get(index - 1) ?? {}, input: variables, parts: [] };
      traces.push(last);
    } else if (isPartOfAnswer(variables)) last?.parts.push([index, variables]);
    else last = undefined;
  }
  return traces;
}

function kindOfInput(variables: Variables): Answer["kind"] | undefined {
  if ("rawRendererValue" in variables) return "math";
  if ("allSelectedIndices" in variables) return "choice";
  return typeof variables.immediateValue === "string" ? "text" : undefined;
}

function isPartOfAnswer(variables: Variables): boolean {
  const names = Object.keys(variables);
  return names.includes("awarded") || names.includes("submitted") || names.join() === "expressionWithCodes";
}

function matchTraces(traces: Trace[], question: Question): { pairs: Map<Trace, Answer>; inPlace: boolean } {
  const answers = question.answers.filter(({ format1 }) => format1);
  const indexOf = (answer: Answer): number => answer.format1?.index ?? 0;
  const fits = (trace: Trace, answer: Answer): boolean => trace.kind === answer.kind;
  const agrees = (trace: Trace, answer: Answer): boolean => fits(trace, answer) && keyAgrees(trace, answer) === true;
  const belongsElsewhere = (trace: Trace, answer: Answer): boolean =>
    keyAgrees(trace, answer) === false && answers.some((other) => agrees(trace, other));

  const placed = pairUp(traces, answers, [(trace, answer) => fits(trace, answer) && trace.index === indexOf(answer)]);
  const found = new Set(placed.values());
  const inPlace =
    (question.hasTags || placed.size === traces.length) &&
    answers.every((answer) => found.has(answer) || answer.kind !== "math" || answer.format1?.folded) &&
    ![...placed].some(([trace, answer]) => belongsElsewhere(trace, answer));
  if (inPlace) return { pairs: placed, inPlace };

  const ofKind = <Item extends Trace | Answer>(items: Item[], item: Item): Item[] =>
    items.filter(({ kind }) => kind === item.kind);
  // Every answer of its kind left a trace, so their order tells.
  const hasSameRank: Test<Trace, Answer> = (trace, answer) => {
    const [before, after] = [ofKind(traces, trace), ofKind(answers, answer)];
    return fits(trace, answer) && before.length === after.length && before.indexOf(trace) === after.indexOf(answer);
  };
  // It stands as far from the nearest answer before or after it as it did.
  const keepsDistance: Test<Trace, Answer> = (trace, answer, pairs) => {
    const known = traces.filter((each) => pairs.has(each));
    const nearest = [
      known.findLast(({ index }) => index < trace.index),
      known.find(({ index }) => index > trace.index),
    ];
    const shift = indexOf(answer) - trace.index;
    return (
      fits(trace, answer) && nearest.some((each) => each && indexOf(pairs.get(each) as Answer) - each.index === shift)
    );
  };
  const plausible =
    (test: Test<Trace, Answer>): Test<Trace, Answer> =>
    (trace, answer, pairs) =>
      test(trace, answer, pairs) && !belongsElsewhere(trace, answer);
  const tests = [agrees, plausible(hasSameRank), plausible(keepsDistance), plausible(keepsDistance)];
  return { pairs: pairUp(traces, answers, tests), inPlace };
}

/** Whether the trace shows this answer's key or choices. Nothing if it can't tell. */
function keyAgrees(trace: Trace, answer: Answer): boolean | undefined {
  const keys = answer.format1?.keys ?? [];
  const submitted = listOf(trace.answer.submittedResponses);
  if (trace.kind === "choice") return submitted.length > 0 ? placesByText(submitted, answer) !== undefined : undefined;
  if (keys.length === 0) return undefined;
  if (trace.kind === "text") {
    return trace.answer.creditAchieved === 1 ? keys.includes(textKeyTrace(String(submitted[0]))) : undefined;
  }
  // The engine keeps the syntax tree of each formula that it has read, and the first after an input is its key.
  const [index = Infinity, variables] = trace.parts.find(([, part]) => "expressionWithCodes" in part) ?? [];
  return index - trace.index > FARTHEST_KEY ? undefined : keys[0] === traceOfTree(variables?.expressionWithCodes);
}

/** A key comes after its answer's input and description, an `<award>`, and at most a `<when>` and a reference. */
const FARTHEST_KEY = 6;

function isTelling(trace: Trace, { choices }: Answer): boolean {
  return !choices || choices.length > 2 || listOf(trace.answer.submittedResponses).join("").length > 8;
}

/** The places of the choices that have these texts. A formula or a variable shows otherwise than it was typed. */
function placesByText(texts: unknown[], { choices = [] }: Answer): number[] | undefined {
  const places = texts.map((text) => {
    const terms = contentOf(termsOfProse(String(text)).join(" "));
    const exact = choices.indexOf(terms.join(" "));
    return exact >= 0 ? exact : choices.findIndex((choice) => differOnlyByTypos(contentOf(choice), terms));
  });
  return places.includes(-1) ? undefined : places;
}

function responseOf(trace: Trace, answer: Answer, inPlace: boolean): StoredResponse | undefined {
  const { input, answer: saved, parts } = trace;
  const attempts = Number(saved.numSubmissions ?? 0);
  const common = { attempts, credit: Number(saved.creditAchieved ?? 0), checked: saved.justSubmitted === true };
  const responses = listOf(saved.submittedResponses);
  if (trace.kind === "text") {
    return {
      ...common,
      typed: String(input.immediateValue),
      submitted: attempts ? String(responses[0] ?? "") : undefined,
    };
  }
  if (trace.kind === "math") {
    const typed = String(input.rawRendererValue);
    if (attempts === 0) return { ...common, typed };
    const isUnchanged = JSON.stringify(responses[0]) === JSON.stringify(input.immediateValue);
    return isUnchanged ? { ...common, typed, submitted: typed } : { ...common, typed, submittedTree: responses[0] };
  }

  const shown = listOf(input.allSelectedIndices).map((place) => Number(place) - 1);
  const flags = parts.filter(([, part]) => "submitted" in part).map(([, part]) => part.submitted);
  const byFlags = flags.length === answer.choices?.length ? [...flags.keys()].filter((at) => flags[at]) : undefined;
  const submitted = attempts > 0 ? (placesByText(responses, answer) ?? byFlags) : undefined;
  if (attempts > 0 && !submitted) return undefined;
  // After such an edit, shuffled choices may show in another order. Its text still tells what was submitted.
  const mayBeReordered = !inPlace || !isSame(submitted, byFlags);
  if (submitted && common.checked && mayBeReordered) return { ...common, typed: submitted, submitted };
  return { ...common, typed: shown, typedAsShown: true, submitted };
}

function matchDraws(entries: [number, Variables][], draws: Draw[]): Map<[number, Variables], Draw> {
  const selections = entries.filter(([, variables]) => "selectedIndices" in variables);
  const fits: Test<[number, Variables], Draw> = ([, variables], { options }) =>
    "selectedValues" in variables === (options === undefined);
  const startsAlike: Test<[number, Variables], Draw> = ([, { selectedValues, selectedIndices }], { format1 }) =>
    Number(listOf(selectedValues)[0]) - Number(listOf(selectedIndices)[0]) + 1 === format1.lowest;
  const inPlace = pairUp(selections, draws, [(...pair) => fits(...pair) && pair[0][0] === pair[1].format1.index]);
  if (inPlace.size === draws.length && selections.length === draws.length) return inPlace;
  return pairUp(selections, draws, [
    (...pair) => fits(...pair) && startsAlike(...pair),
    fits,
    (selection, draw) => inPlace.size === draws.length && inPlace.get(selection) === draw,
  ]);
}

/** The engine writes a list as an array, or as an object with numbered keys. */
export function listOf(value: unknown): unknown[] {
  return Object.entries(Object(value)).flatMap(([key, item]) => (key === "mergeObject" ? [] : [item]));
}
