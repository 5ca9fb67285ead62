/** Runs DoenetML on the engine that students get, without a browser. */
import { RunningAnswer } from "./answer.ts";
import { descendants, isComponent, stateOf, textOf } from "./components.ts";
import { loadCore, loadParser } from "./extracted.ts";
import type { Component, CoreWorker, EngineRecord } from "./internals.ts";

export interface EngineFinding {
  severity: "error" | "warning";
  message: string;
  /** In the DoenetML, where the engine gives one. */
  offset?: number;
}

const FLAGS = { showCorrectness: true, solutionDisplayMode: "button", showFeedback: true, showHints: true };

const ignore = (): void => {};

export class RunningDocument {
  readonly #worker: CoreWorker;
  readonly #failure: EngineFinding | undefined;
  readonly variantCount: number;

  private constructor(worker: CoreWorker, variantCount: number, failure?: EngineFinding) {
    this.#worker = worker;
    this.#failure = failure;
    this.variantCount = variantCount;
  }

  /**
   * `variant` is the viewer's `requestedVariantIndex`: it counts from 1, and wraps around after the last. `isRepeat` is for
   * a document that has run before, and has the same structure in every variant. It skips drawing and the search for
   * circular references, which are a third of the time.
   */
  static async start(source: string, variant = 1, { isRepeat = false } = {}): Promise<RunningDocument> {
    const { lezerToDast, normalizeDocumentDast } = loadParser();
    const worker = new (loadCore().CoreWorker)();
    worker.setCoreType("javascript");
    await worker.setSource({ source, dast: normalizeDocumentDast(lezerToDast(source), true) });
    await worker.setFlags({ flags: { ...FLAGS, isRepeat } });
    const ids = { activityId: "activity", docId: "document", attemptNumber: 1 };
    const { allPossibleVariants } = await worker.initializeJavascriptCore({ ...ids, requestedVariantIndex: variant });
    const { success, errMsg } = await worker.generateJavascriptDast(
      { coreId: "core", cid: null, initializeCounters: {} },
      ...Array.from({ length: 6 }, () => ignore),
      async () => ({ allowView: true }),
    );
    const failure = success ? undefined : startFailure(errMsg || "The engine could not start this document.", source);
    return new RunningDocument(worker, allPossibleVariants.length, failure);
  }

  /** Whether it started. If not, only `findings` has anything to tell. */
  get started(): boolean {
    return this.#failure === undefined;
  }

  /** Everything the engine has reported so far. Some warnings come only once a value is used. */
  findings(): EngineFinding[] {
    const { errors = [], warnings = [] } = this.#worker.javascriptCore.core.errorWarnings ?? {};
    const found =
      (severity: EngineFinding["severity"]) =>
      ({ message, position }: EngineRecord): EngineFinding => ({ severity, message, offset: position?.start?.offset });
    const failure = this.#failure === undefined ? [] : [this.#failure];
    return [...failure, ...errors.map(found("error")), ...warnings.map(found("warning"))];
  }

  /** What a reader can see or unfold, with maths as LaTeX. A solution has no text until `openFolded`. */
  text(): Promise<string> {
    return textOf(this.#root);
  }

  /** Opens every hint and solution, whose content the engine may not have built yet. */
  async openFolded(): Promise<void> {
    const opened = new Set<Component>();
    for (let more = true; more; ) {
      const closed = descendants(this.#root).filter((each) => !opened.has(each) && OPENING_ACTIONS[each.componentType]);
      for (const component of closed) {
        opened.add(component);
        await this.#dispatch(component, OPENING_ACTIONS[component.componentType] as string, {});
      }
      more = closed.length > 0;
    }
  }

  /** In the order of the document. */
  answers(): RunningAnswer[] {
    const answers = descendants(this.#root).filter((each) => each.componentType === "answer");
    return answers.map((answer) => new RunningAnswer(answer, { dispatch: this.#dispatch, named: this.#named }));
  }

  /** Whether anything but an answer takes input: a free-standing box that keys may depend on, or a puzzle. */
  hasInputOutsideAnswers(): boolean {
    const holdsInput = (component: Component): boolean =>
      component.componentType !== "answer" &&
      (component.componentType.endsWith("Input") || component.activeChildren.filter(isComponent).some(holdsInput));
    return holdsInput(this.#root);
  }

  /** Whether it gives credit by something other than an answer. */
  hasPuzzle(): boolean {
    return descendants(this.#root).some((each) => each.componentType === "pretzel");
  }

  /** The whole document's credit, from 0 to 1. */
  credit(): Promise<number> {
    return stateOf(this.#root, "creditAchieved");
  }

  /** A state variable of the component with this name. */
  async state<Value>(name: string, variable: string): Promise<Value | undefined> {
    const component = await this.#named(name);
    return component && stateOf(component, variable);
  }

  /** Does what a student would, such as `movePoint` with `{ x, y }`. */
  async act(name: string, action: string, args: object = {}): Promise<void> {
    const component = await this.#named(name);
    if (!component) throw new Error(`The document has nothing named "${name}".`);
    await this.#dispatch(component, action, args);
  }

  /** Frees its share of the WebAssembly memory, which is not garbage-collected. */
  close(): void {
    this.#worker.doenetCore?.free();
    this.#worker.doenetCore = undefined;
  }

  get #root(): Component {
    return this.#worker.javascriptCore.core.document;
  }

  /** A name is looked up as a reference at `origin` would be. A `<select>` stands for what it selected. */
  readonly #named = async (name: string, origin: Component = this.#root): Promise<Component | undefined> => {
    const index = await this.#worker.resolvePathJavascript(name, origin.componentIdx);
    let component = this.#worker.javascriptCore.core.components[index];
    while (component?.replacements?.some(isComponent)) component = component.replacements.find(isComponent);
    return component;
  };

  readonly #dispatch = async ({ componentIdx }: Component, actionName: string, args: object): Promise<void> => {
    await this.#worker.dispatchActionJavascript({ componentIdx, actionName, args });
  };
}

const OPENING_ACTIONS: Record<string, string | undefined> = {
  hint: "revealHint",
  solution: "revealSolution",
  givenAnswer: "revealSolution",
  aside: "revealSection",
  proof: "revealSection",
};

/** It has no position, but may name lines of the DoenetML, which mean nothing to an author of Markdown. */
function startFailure(message: string, source: string): EngineFinding {
  const line = Number(/ \(lines? (\d+)/.exec(message)?.[1]);
  const offset = line ? source.split("\n", line - 1).reduce((sum, text) => sum + text.length + 1, 0) : undefined;
  return { severity: "error", message: message.replace(/ \(lines? [\d–-]+\)/g, ""), offset };
}
