/** The engine's saved state: for each component's id, the variables that have changed. */
import type { EngineState } from "../../../work/format-1.ts";

export type Variables = NonNullable<EngineState[string]>;

/** Holds the id of an input that still had the focus, and not variables. */
const FOCUSED = "__componentNeedingUpdateValue";
/** What the engine works out again by itself, or sets without the student. */
const NOT_WORK = new Set(
  `expressionWithCodes theme errorMessage selectedValues selectedIndices lastValueForDisplay justSubmitted submitted
   open rendered`.split(/\s+/),
);
/** Formulas, and lists of them, that the engine saves as bare syntax trees and then fails to read. */
const BARE_FORMULAS = ["anchor"];
const BARE_LISTS = ["unconstrainedXs", "essentialVertex", "initialPoint", "initialConditions"];

/** An id is a written component's index, and for what that expands to a suffix: `5`, `5|1`. */
export function rootOf(id: string): number {
  return Number.parseInt(id, 10);
}

export function entriesOf(state: EngineState): [id: string, variables: Variables][] {
  return Object.entries(state).flatMap(([id, variables]) => (id === FOCUSED || !variables ? [] : [[id, variables]]));
}

/** Whether the student would miss it. */
export function isWork(variables: Variables): boolean {
  return Object.entries(variables).some(([name, value]) => !NOT_WORK.has(name) && value !== "");
}

export function hasStudentChanges(state: EngineState): boolean {
  return entriesOf(state).some(([, variables]) => isWork(variables));
}

/** The engine's own reading of a formula that the student has not changed. */
export function isParsedFormula(variables: Variables): boolean {
  return Object.keys(variables).join() === "expressionWithCodes";
}

/** The state under other ids, fit to start from. An entry for which `move` gives no id is left out. */
export function moveState(state: EngineState, move: (id: string) => string | undefined): EngineState {
  const moved: Record<string, unknown> = {};
  for (const [id, variables] of entriesOf(state)) {
    const to = isParsedFormula(variables) ? undefined : move(id);
    if (to !== undefined) moved[to] = withFormulasMarked(variables);
  }
  const focused = state[FOCUSED] === undefined ? undefined : move(String(state[FOCUSED]));
  if (focused !== undefined) moved[FOCUSED] = focused;
  return moved as EngineState;
}

export function withRoot(id: string, root: number | undefined): string | undefined {
  return root === undefined ? undefined : `${root}${id.slice(String(rootOf(id)).length)}`;
}

function withFormulasMarked(variables: Variables): Variables {
  const mark = (tree: unknown): unknown =>
    Object(tree).objectType === "math-expression" ? tree : { objectType: "math-expression", tree };
  const marked = { ...variables };
  for (const name of BARE_FORMULAS.filter((each) => each in variables)) marked[name] = mark(variables[name]);
  for (const name of BARE_LISTS.filter((each) => each in variables)) {
    const items = Object.entries(Object(variables[name]));
    marked[name] = Object.fromEntries(items.map(([key, tree]) => [key, key === "mergeObject" ? tree : mark(tree)]));
  }
  return marked;
}
