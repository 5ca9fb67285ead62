/** The parts of the engine's insides that we use. The package publishes no types for them. */

export interface Position {
  start: { offset: number };
  end: { offset: number };
}

export interface DastAttribute {
  name: string;
  children: DastNode[];
  position?: Position;
}

export interface DastElement {
  type: "element";
  name: string;
  attributes: Record<string, DastAttribute>;
  children: DastNode[];
  position?: Position;
}

export type DastNode =
  | DastElement
  | { type: "error"; message: string; position?: Position }
  | { type: "text" | "cdata" | "comment" | "instruction" | "doctype"; value?: string; position?: Position }
  | { type: "macro" | "function"; position?: Position };

export interface DastRoot {
  children: DastNode[];
}

export interface Parser {
  lezerToDast(source: string): DastRoot;
  /** Changes its argument. */
  normalizeDocumentDast(dast: DastRoot, addCompatibilityNames: boolean): DastRoot;
}

export interface ComponentClass {
  createAttributesObject(): Record<string, unknown>;
  acceptAnyAttribute?: true;
  ignoreErrorsFromChildren?: true;
}

/** A syntax tree of math-expressions, such as `["+", "x", 1]`. */
export type MathTree = number | string | boolean | MathTree[];

export interface MathExpression {
  tree: MathTree;
  context: { fromAst(tree: MathTree): MathExpression };
  toLatex(): string;
  toString(): string;
  simplify(): MathExpression;
  round_numbers_to_precision(digits: number): MathExpression;
  evaluate_to_constant(): number | { re: number; im: number } | null;
}

export interface Component {
  componentIdx: number;
  componentType: string;
  position?: Position;
  /** Each value is the state variable, or a promise of it. */
  stateValues: Record<string, unknown>;
  activeChildren: (Component | string)[];
  replacements?: (Component | string)[];
  constructor: { renderChildren?: boolean };
  rendererType?: string;
}

export interface EngineRecord {
  message: string;
  position?: Position;
}

export interface Core {
  document: Component;
  components: Record<number, Component | undefined>;
  errorWarnings: { errors: EngineRecord[]; warnings: EngineRecord[] };
}

export interface CoreWorker {
  javascriptCore: { core: Core };
  doenetCore?: { free(): void };
  setCoreType(type: "javascript"): void;
  setSource(args: { source: string; dast: DastRoot }): Promise<void>;
  setFlags(args: { flags: Record<string, unknown> }): Promise<void>;
  initializeJavascriptCore(args: Record<string, unknown>): Promise<{ allPossibleVariants: string[] }>;
  generateJavascriptDast(
    args: Record<string, unknown>,
    ...callbacks: (() => unknown)[]
  ): Promise<{ success: boolean; errMsg?: string }>;
  dispatchActionJavascript(action: { componentIdx: number; actionName: string; args: object }): Promise<unknown>;
  resolvePathJavascript(name: string, origin: number): Promise<number>;
}

export interface CoreModule {
  CoreWorker: new () => CoreWorker;
  mathExpressions: MathExpression["context"];
  componentInfo(): { allComponentClasses: Record<string, ComponentClass> };
}
