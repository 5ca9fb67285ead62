/** The parts of the engine's insides that saved work needs, and one running document. It also runs in Node, for tests. */
import type { EngineState } from "../../../work/format-1.ts";
import type { ComponentName } from "../../../work/question.ts";
import type { Restored } from "../protocol.ts";

/** A component as the engine first reads it, before references and random choices are expanded. */
export interface Written {
  componentType: string;
  componentIdx: number;
  children: (Written | string)[];
  attributes: Record<string, { component?: Written; references?: Written[]; primitive?: { value: unknown } }>;
  position?: { start: { offset: number }; end: { offset: number } };
}

export interface Component {
  componentIdx: number;
  componentType: string;
  /** Each value is the state variable, or a promise of it. */
  stateValues: Record<string, unknown>;
  activeChildren: (Component | string)[];
}

interface Core {
  document: Component;
  components: Record<number, Component | undefined>;
  componentIdxByStateId: Record<string, number | undefined>;
  saveDocStateTimeoutID?: number | null;
  docStateToBeSavedToDatabase?: { coreState: string };
  saveState(atOnce: boolean): Promise<void>;
  performUpdate(update: { updateInstructions: object[]; skipRendererUpdate?: boolean }): Promise<void>;
}

interface ParsedElement {
  idx: number;
  attributes?: { name: string }[];
}

export interface EngineWorker {
  doenetCore?: { free(): void };
  javascriptCore?: {
    core?: Core;
    coreBaseArgs?: {
      doenetML: string;
      serializedDocument: Written;
      componentInfoObjects: { stateVariableInfo: Record<string, { stateVariableDescriptions: object }> };
    };
    initializeWorker(options: { normalizedRoot: { nodes: ParsedElement[] } }): Promise<unknown>;
  };
  [method: string]: unknown;
}

/** The engine's account of a variant: what each random component drew, nested as the components are. */
export interface VariantTree {
  index?: number;
  indices?: number[];
  meta?: { createdBy: number };
  subvariants?: VariantTree[];
}

export interface Generated {
  success: boolean;
  errMsg?: string;
  coreInfo?: { generatedVariantString: string; allPossibleVariants: string[] };
  /** Ours, and not the engine's. */
  restored?: Restored;
}

export interface Start {
  state?: EngineState;
  pinned?: VariantTree;
}

export class EngineDocument {
  readonly #worker: EngineWorker;
  /** By an element's index, the names of its attributes in the order that the parser happened to give. */
  readonly parsedOrders = new Map<number, string[]>();
  #byName?: Map<string, Written[]>;

  readonly #onCall: () => void;

  /** `onCall` hears that it is still at work. */
  constructor(worker: EngineWorker, onCall: () => void = () => {}) {
    this.#worker = worker;
    this.#onCall = onCall;
  }

  call(method: string, ...args: unknown[]): Promise<unknown> {
    this.#onCall();
    if (method === "initializeJavascriptCore") this.#sortAttributes();
    return (this.#worker[method] as (...args: unknown[]) => Promise<unknown>)(...args);
  }

  generate(settings: object, { state, pinned }: Start, callbacks: unknown[]): Promise<Generated> {
    const start = { stateVariableChanges: state && JSON.stringify(state), ...(pinned && { requestedVariant: pinned }) };
    return this.call("generateJavascriptDast", { ...settings, ...start }, ...callbacks) as Promise<Generated>;
  }

  get root(): Written {
    return this.#base.serializedDocument;
  }

  get source(): string {
    return this.#base.doenetML;
  }

  hasVariable(componentType: string, name: string): boolean {
    return name in (this.#base.componentInfoObjects.stateVariableInfo[componentType]?.stateVariableDescriptions ?? {});
  }

  /** Whether an entry of the state could be about such a component. `__def_` names one of its texts, not a variable. */
  hasVariables(componentType: string, variables: object): boolean {
    return Object.keys(variables).every((name) => name.startsWith("__def_") || this.hasVariable(componentType, name));
  }

  written({ name, nth = 0 }: ComponentName): Written | undefined {
    if (!this.#byName) {
      this.#byName = new Map();
      for (const each of descendantsOf(this.root)) {
        this.#byName.set(nameOf(each), [...(this.#byName.get(nameOf(each)) ?? []), each]);
      }
    }
    return this.#byName.get(name)?.[nth];
  }

  /** Nothing while it is not built, as in a solution that has not been opened. */
  running(written: Pick<Written, "componentIdx"> | undefined): Component | undefined {
    return written && this.#core.components[written.componentIdx];
  }

  /** The component that an entry of the state is about. */
  withId(id: string): Component | undefined {
    return this.#core.components[this.#core.componentIdxByStateId[id] ?? -1];
  }

  credit(): Promise<number> {
    return read(this.#core.document, "creditAchieved");
  }

  async act({ componentIdx }: Component, actionName: string, args: object = {}): Promise<void> {
    await this.call("dispatchActionJavascript", { componentIdx, actionName, args });
  }

  /** Sets state variables that no action sets. */
  set({ componentIdx }: Component, values: Record<string, unknown>): Promise<void> {
    const updateInstructions = Object.entries(values).map(([stateVariable, value]) => {
      return { updateType: "updateValue", componentIdx, stateVariable, value };
    });
    return this.#core.performUpdate({ updateInstructions });
  }

  /** The changes to the document, as JSON. */
  async stateText(): Promise<string> {
    // The engine adds what it has worked out by itself, such as that a mark is out of date, only at the next change.
    await this.#core.performUpdate({ updateInstructions: [], skipRendererUpdate: true });
    // Left alone, it would wait a second before it writes them out, and the student may be gone by then.
    clearTimeout(this.#core.saveDocStateTimeoutID ?? undefined);
    await this.#core.saveState(true);
    return this.#core.docStateToBeSavedToDatabase?.coreState ?? "{}";
  }

  async state(): Promise<EngineState> {
    return JSON.parse(await this.stateText());
  }

  /** Frees its share of the WebAssembly memory, which is not garbage-collected. */
  close(): void {
    try {
      this.#worker.doenetCore?.free();
    } catch {
      // A core that failed inside WebAssembly can't be freed. The others must still run.
    }
  }

  get #core(): Core {
    return this.#worker.javascriptCore?.core as Core;
  }

  get #base() {
    return this.#worker.javascriptCore?.coreBaseArgs as NonNullable<
      NonNullable<EngineWorker["javascriptCore"]>["coreBaseArgs"]
    >;
  }

  /**
   * The parser keeps attributes in a hash map, so their order differs from run to run. The engine numbers their
   * components in that order, and state that was saved for a point's `x` would come back as its `y`.
   */
  #sortAttributes(): void {
    const core = this.#worker.javascriptCore;
    if (!core) return;
    const initialize = core.initializeWorker.bind(core);
    core.initializeWorker = (options) => {
      for (const { idx, attributes = [] } of options.normalizedRoot.nodes) {
        this.parsedOrders.set(
          idx,
          attributes.map(({ name }) => name.toLowerCase()),
        );
        attributes.sort((a, b) => (a.name < b.name ? -1 : 1));
      }
      return initialize(options);
    };
  }
}

export function read<Value>(component: Component, variable: string): Promise<Value> {
  return Promise.resolve(component.stateValues[variable] as Value);
}

export function childrenOf({ children }: Written): Written[] {
  return children.filter((child) => typeof child !== "string");
}

/** The components that stand for an element's attributes, each with the attribute's name. */
export function attributesOf({ attributes }: Written): [name: string, component: Written][] {
  return Object.entries(attributes).flatMap(([name, { component, references = [] }]) =>
    (component ? [component] : references).map((each): [string, Written] => [name, each]),
  );
}

/** The component and all inside it, in the order of the document. */
export function descendantsOf(written: Written): Written[] {
  const inside = [...attributesOf(written).map(([, component]) => component), ...childrenOf(written)];
  return [written, ...inside.flatMap(descendantsOf)];
}

/** Empty if the author gave it none. The engine's own names start with an underscore. */
export function nameOf({ attributes }: Written): string {
  const name = String(attributes.name?.primitive?.value ?? "");
  return name.startsWith("_") ? "" : name;
}
