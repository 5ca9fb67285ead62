/**
 * Rebuilds the engine's state for today's document from work on an earlier edition, in runs that nobody sees. Markdown
 * questions are given their values and responses, and mark them afresh. Typed tags keep the state that still fits.
 */
import { carry, isAnswered, type Responses } from "../../../work/carry.ts";
import { type EngineState, listOf, readFormat1 } from "../../../work/format-1.ts";
import type { Answer, Question } from "../../../work/question.ts";
import type { Response } from "../../../work/record.ts";
import type { SavedWork } from "../protocol.ts";
import { descendantsOf, type EngineDocument, read, type Start } from "./engine.ts";
import { placeFormat1Tags, type TagState } from "./format-1-tags.ts";
import { type MovedState, moveByOutline, type Outline } from "./outline.ts";
import { type Picks, runWithPicks, type Trial } from "./picks.ts";
import { MarkdownAnswer, writtenInput } from "./responses.ts";
import { entriesOf, hasStudentChanges, isWork, rootOf } from "./state.ts";

export interface Today {
  /** Read, but not yet started. */
  document: EngineDocument;
  question: Question;
  outline: Outline;
  /** The indices of what Markdown questions became. */
  generated: Set<number>;
  /** Starts the same DoenetML once more. It ends the run that it started before. */
  run(start: Start): Promise<Trial>;
}

export interface Rebuilt extends Start {
  responses: (Response | null)[];
  /** Whether some of the work has no place today. */
  lost: boolean;
}

export async function rebuild(saved: SavedWork, today: Today): Promise<Rebuilt> {
  const { document, question } = today;
  const { earlier, tags } = await readSaved(saved, today);
  const carried = carry(earlier, question);

  const picks: Picks = new Map(tags.orders);
  const selections = entriesOf(tags.state).filter(([, variables]) => "errorMessage" in variables);
  for (const [id, { selectedValues, selectedIndices }] of selections) {
    const pick = listOf(selectedValues ?? selectedIndices);
    if (!id.includes("|") && pick.every((each) => typeof each === "number")) picks.set(rootOf(id), pick);
  }
  const indexOf = (written: { componentIdx: number } | undefined): number => written?.componentIdx ?? -1;
  for (const [draw, pick] of carried.picks) picks.set(indexOf(document.written(draw)), [pick]);
  for (const [answer, { order }] of carried.responses) {
    if (order)
      picks.set(
        indexOf(writtenInput(document, answer)),
        order.map((place) => place + 1),
      );
  }

  let lost = tags.lost || carried.lost > 0;
  let {
    document: trial,
    pinned,
    missed,
  } = await runWithPicks(picks, (pinned) => today.run({ state: tags.state, pinned }));
  const redrawn = question.draws.filter(
    (draw) => !carried.picks.has(draw) || missed.has(indexOf(document.written(draw))),
  );
  const existed = (variable: string): boolean => carried.hadValue.has(variable);
  // What was done to typed tags may rest on any value.
  const tagsAreStale =
    redrawn.some(({ variable }) => existed(variable)) ||
    [...tags.orders.keys()].some((index) => missed.has(index)) ||
    !fitsComponents(tags.state, trial) ||
    !drawsAlike(tags.state, await trial.state());
  if (tagsAreStale && hasStudentChanges(tags.state)) {
    lost = true;
    ({ document: trial } = await today.run({ pinned }));
  } else await markTypedAnswers(trial, tags.state);

  const replays: Replay[] = [];
  for (const [answer, response] of carried.responses) {
    // A choice lists every variable, also a new one, which its unchanged words can't be about.
    const isStale = redrawn.some(
      ({ variable }) => answer.uses?.includes(variable) && (!answer.choices || existed(variable)),
    );
    const running = isStale ? undefined : MarkdownAnswer.find(trial, answer);
    if (running) replays.push({ answer, running, response: await running.resolve(response) });
    else lost ||= isAnswered(response);
  }
  await replay(replays);
  const responses = question.answers.map((answer) => replays.find((each) => each.answer === answer)?.response ?? null);
  return { state: await trial.state(), pinned, responses, lost };
}

async function readSaved(
  { attempt: saved, withoutState }: SavedWork,
  today: Today,
): Promise<{ earlier: Responses; tags: MovedState }> {
  const usable = (tags: MovedState): MovedState =>
    withoutState ? { state: {}, orders: new Map(), lost: tags.lost || hasStudentChanges(tags.state) } : tags;
  const { question = today.question, values = {}, responses } = saved;
  const state: EngineState = JSON.parse(saved.state ?? "{}");
  if (responses) {
    const none = { state: {}, orders: new Map(), lost: false };
    const tags = saved.outline ? moveByOutline(state, JSON.parse(saved.outline), today.outline, false) : none;
    return { earlier: { question, values, responses }, tags: usable(tags) };
  }
  const earlier = readFormat1(saved.state, question);
  const fresh = today.question.hasTags ? await (await today.run({})).document.state() : {};
  const unedited = saved.revision === today.question.revision;
  const placed = placeFormat1Tags(state, { ...today, fresh, read: earlier.read, unedited });
  const readings = withoutState ? placed.readings.map((options) => options.slice(0, 1)) : placed.readings;
  return {
    earlier,
    tags: usable({ state: await likeliestState(readings, today), orders: new Map(), lost: placed.lost }),
  };
}

/** Of the ways to read an element's state, takes the one that the document least objects to. */
async function likeliestState(readings: TagState["readings"], { run }: Today): Promise<EngineState> {
  const chosen = readings.map(([first]) => first);
  const whole = (): EngineState => Object.assign({}, ...chosen);
  for (const [at, options] of readings.entries()) {
    if (options.length < 2) continue;
    const objections: number[] = [];
    for (const option of options) {
      chosen[at] = option;
      objections.push(await objectionsTo((await run({ state: whole() })).document, whole()));
    }
    chosen[at] = options[objections.indexOf(Math.min(...objections))];
  }
  return whole();
}

/** Counts the points that a constraint has to move, and the marks on show that the document would not give. */
async function objectionsTo(document: EngineDocument, state: EngineState): Promise<number> {
  let count = (await disputedAnswers(document, state)).length;
  for (const written of descendantsOf(document.root)) {
    const point = document.hasVariable(written.componentType, "unconstrainedXs") && document.running(written);
    if (!point) continue;
    const [wanted = [], given = []] = await Promise.all(
      ["unconstrainedXs", "xs"].map((name) => read<{ tree: unknown }[]>(point, name)),
    );
    if (wanted.some(({ tree }, at) => Math.abs(Number(tree) - Number(given[at]?.tree)) > 1e-6)) count++;
  }
  return count;
}

/** The typed answers that show a mark other than today's document would give. */
async function disputedAnswers(document: EngineDocument, state: EngineState) {
  const disputed = [];
  for (const [id, { justSubmitted, creditAchieved, creditFactorUsed = 1 }] of entriesOf(state)) {
    const answer = justSubmitted ? document.withId(id) : undefined;
    if (answer?.componentType !== "answer" || (await read(answer, "handGraded"))) continue;
    // Format 1 may still show the mark of a response that was then changed.
    const treesOf = async (name: string): Promise<string> =>
      JSON.stringify((await read<unknown[]>(answer, name)).map((each) => Object(each).tree ?? each));
    if ((await treesOf("currentResponses")) !== (await treesOf("submittedResponses"))) continue;
    const credit = (await read<number>(answer, "creditAchievedIfSubmit")) * Number(creditFactorUsed);
    if (Math.abs(credit - Number(creditAchieved)) > 1e-9) disputed.push(answer);
  }
  return disputed;
}

/** Submits them again in place of their last attempt. */
async function markTypedAnswers(document: EngineDocument, state: EngineState): Promise<void> {
  for (const answer of await disputedAnswers(document, state)) {
    const numSubmissions = await read<number>(answer, "numSubmissions");
    const numIncorrectSubmissions = await read<number>(answer, "numPreviousIncorrectSubmissions");
    await document.set(answer, { numSubmissions: 0, numIncorrectSubmissions });
    await document.act(answer, "submitAnswer");
    await document.set(answer, { numSubmissions });
  }
}

/** A copy numbers its parts as its source does, so an edit there can send their state to parts of other types. */
function fitsComponents(state: EngineState, document: EngineDocument): boolean {
  return entriesOf(state).every(([id, variables]) => {
    const type = document.withId(id)?.componentType;
    return !type || !isWork(variables) || document.hasVariables(type, variables);
  });
}

/** Whether every typed tag that draws at random has drawn what it had. */
function drawsAlike(before: EngineState, now: EngineState): boolean {
  const drawn = (variables: EngineState[string]): string =>
    JSON.stringify(variables?.selectedValues ?? variables?.selectedIndices);
  return entriesOf(before).every(
    ([id, variables]) => !("errorMessage" in variables) || drawn(variables) === drawn(now[id]),
  );
}

interface Replay {
  answer: Answer;
  running: MarkdownAnswer;
  response: Response & { sameKey: boolean };
}

/** Each step is done for all the answers before the next, since a key may read another's response. */
async function replay(all: Replay[]): Promise<void> {
  const submitted = all.filter(({ response }) => response.submitted !== undefined);
  for (const { running, response } of submitted) await running.enter(response.submitted ?? "");
  for (const { running } of submitted) await running.mark();
  for (const { running, response } of all) await running.enter(response.typed);
  for (const { answer, running, response } of submitted) {
    // What its key read at the time, such as a point that has been moved since, is gone. So its mark has to stand.
    if (answer.readsInput && response.sameKey && !response.checked)
      await running.set({ creditAchieved: response.credit });
    await running.set({ numSubmissions: response.attempts, ...(!response.checked && { justSubmitted: false }) });
  }
}
