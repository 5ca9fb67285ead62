/** One activity's core, as its viewer calls it. It starts from saved work, and gives what there is to save. */
import { isAnswered, valueOfPick } from "../../../work/carry.ts";
import type { EngineState } from "../../../work/format-1.ts";
import type { Question } from "../../../work/question.ts";
import type { Attempt } from "../../../work/record.ts";
import { CALLBACKS, type Report, type SavedWork } from "../protocol.ts";
import { descendantsOf, EngineDocument, type EngineWorker, type Generated, read, type Start } from "./engine.ts";
import { moveByOutline, nodesOf, type Outline, outlineOf, prune } from "./outline.ts";
import { pickOf, type Trial } from "./picks.ts";
import { type Rebuilt, rebuild } from "./rebuild.ts";
import { MarkdownAnswer } from "./responses.ts";
import { entriesOf, hasStudentChanges, isParsedFormula, rootOf } from "./state.ts";

const ignore = (): void => {};

/** The engine's callbacks, in order: those that reach the page, one for usage statistics, and leave to open a solution. */
export function engineCallbacks(relay: (name: (typeof CALLBACKS)[number], argument: unknown) => void): unknown[] {
  const relayed = CALLBACKS.map((name) => (name === "report" ? ignore : (argument: unknown) => relay(name, argument)));
  return [...relayed, ignore, async () => ({ allowView: true })];
}

export class ActivityCore {
  readonly #createWorker: () => EngineWorker;
  readonly #onProgress?: () => void;
  readonly #document: EngineDocument;
  /** The calls that gave the engine its DoenetML, to be repeated for a trial run. */
  readonly #setup: [method: string, argument: unknown][] = [];
  #started?: { question: Question; outline: Outline; pinned?: string };
  #responses: Attempt["responses"] = [];
  #lastState?: string;

  /** `onProgress` hears of each step of a rebuild, so that a long one is not taken for a hang. */
  constructor(createWorker: () => EngineWorker, onProgress?: () => void) {
    this.#onProgress = onProgress;
    this.#createWorker = createWorker;
    this.#document = new EngineDocument(createWorker());
  }

  call(method: string, argument: unknown): Promise<unknown> {
    if (!this.#started) this.#setup.push([method, argument]);
    return this.#document.call(method, argument);
  }

  async start(settings: object, saved: SavedWork, callbacks: unknown[]): Promise<Generated> {
    const { question } = saved;
    const document = this.#document;
    const written = [...question.answers.filter(({ kind }) => kind !== "tag"), ...question.draws].flatMap(
      (each) => document.written(each) ?? [],
    );
    const generated = new Set(written.flatMap(descendantsOf).map(({ componentIdx }) => componentIdx));
    const outline = outlineOf(document.root, document.source, generated);

    let trial: EngineDocument | undefined;
    const run = async (start: Start): Promise<Trial> => {
      trial?.close();
      trial = new EngineDocument(this.#createWorker(), this.#onProgress);
      for (const [method, argument] of this.#setup) await trial.call(method, argument);
      const { coreInfo, errMsg } = await trial.generate(settings, start, engineCallbacks(ignore));
      if (!coreInfo) throw new Error(errMsg);
      return { document: trial, variant: JSON.parse(coreInfo.generatedVariantString) };
    };
    const start =
      asItWas(saved, outline) ??
      (await rebuild(saved, { document, question, outline, generated, run }).finally(() => trial?.close()));

    const result = await document.generate(settings, start, callbacks);
    if (!result.success) return result;
    this.#started = { question, outline, pinned: start.pinned && JSON.stringify(start.pinned) };
    this.#responses = start.responses;
    const lost = start.lost ? (hasStudentChanges(start.state ?? {}) ? "some" : "all") : undefined;
    return { ...result, restored: { ...((await this.report()) as Report), lost } };
  }

  /** What there is to save, if anything has changed since the last call. */
  async report(): Promise<Report | undefined> {
    const document = this.#document;
    if (!this.#started) return undefined;
    const state = await document.stateText();
    if (state === this.#lastState) return undefined;
    this.#lastState = state;
    const { question, outline, pinned } = this.#started;

    const values: Report["values"] = {};
    for (const draw of question.draws) {
      const [pick] = (await pickOf(document.running(document.written(draw)))) ?? [];
      const value = pick === undefined ? undefined : valueOfPick(draw, pick);
      if (value !== undefined) values[draw.variable] = value;
    }
    const responses: NonNullable<Report["responses"]> = [];
    for (const [at, answer] of question.answers.entries()) {
      responses.push((await MarkdownAnswer.find(document, answer)?.response(this.#responses?.[at])) ?? null);
    }
    this.#responses = responses;
    const saved = await this.#outlineFor(JSON.parse(state), outline);
    return { score: await document.credit(), values, responses, state, outline: JSON.stringify(saved), pinned };
  }

  close(): void {
    this.#document.close();
  }

  async #outlineFor(state: EngineState, outline: Outline): Promise<Outline> {
    const ids = new Set(
      entriesOf(state).flatMap(([id, variables]) => (isParsedFormula(variables) ? [] : [rootOf(id)])),
    );
    for (const node of nodesOf(outline).filter(({ id, type }) => type === "choiceInput" && ids.has(id))) {
      const input = this.#document.running({ componentIdx: node.id });
      if (input && (await read(input, "shuffleOrder"))) node.order = (await pickOf(input)) ?? undefined;
    }
    return prune(outline, ids);
  }
}

/** The start for work that needs no rebuilding: there is none yet, or it is on this very edition. */
function asItWas({ attempt, question, withoutState }: SavedWork, outline: Outline): Rebuilt | undefined {
  const { state, responses = [], values = {} } = attempt;
  const isEmpty = state === undefined && responses.length === 0 && Object.keys(values).length === 0;
  if (isEmpty) return { responses: [], lost: false };
  if (withoutState || attempt.revision !== question.revision || attempt.responses === undefined) return undefined;
  if (state === undefined && responses.some((response) => response && isAnswered(response))) return undefined;
  const moved =
    state && attempt.outline && moveByOutline(JSON.parse(state), JSON.parse(attempt.outline), outline, true);
  return {
    state: moved ? moved.state : undefined,
    pinned: attempt.pinned && JSON.parse(attempt.pinned),
    responses,
    lost: false,
  };
}
