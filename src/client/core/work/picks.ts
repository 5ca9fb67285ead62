/** Makes a document draw the values that a student had, where its variant's number now gives others. */
import { isSame } from "../../../work/pairing.ts";
import { type Component, type EngineDocument, read, type VariantTree } from "./engine.ts";

/** By a component's index: the numbers of a `<selectFromSequence>`, or the places of options or shuffled choices. */
export type Picks = Map<number, number[]>;

/** The state variable that holds each component's pick. */
const PICKED: Record<string, string> = {
  selectFromSequence: "selectedValues",
  select: "selectedIndices",
  choiceInput: "choiceOrder",
};

export interface Trial {
  document: EngineDocument;
  variant: VariantTree;
}

export function pickOf(component: Component | undefined): Promise<number[] | null | undefined> {
  return component ? read(component, PICKED[component.componentType] ?? "") : Promise.resolve(undefined);
}

/**
 * Runs the document until it has every pick that it can draw today. A range may depend on another's value, so that
 * takes a few rounds. Gives the last run, what it was started with, and the picks that it could not be given.
 */
export async function runWithPicks(
  picks: Picks,
  run: (pinned?: VariantTree) => Promise<Trial>,
): Promise<{ document: EngineDocument; pinned?: VariantTree; missed: Set<number> }> {
  let { document, variant } = await run();
  let pinned: VariantTree | undefined;
  for (let round = 0; ; round++) {
    const missed = new Set<number>();
    const indices = new Map<number, number[] | undefined>();
    for (const [componentIdx, pick] of picks) {
      const component = document.running({ componentIdx });
      if (!component) continue;
      if (!isSame((await pickOf(component)) ?? [], pick)) missed.add(componentIdx);
      indices.set(componentIdx, await indicesFor(component, pick));
    }
    const next = withIndices(variant, indices);
    const canImprove =
      [...missed].some((index) => indices.get(index)) ||
      (pinned !== undefined && (await hasFailedDraw(document, picks)));
    if (!canImprove || round > picks.size || JSON.stringify(next) === JSON.stringify(pinned))
      return { document, pinned, missed };
    pinned = next;
    ({ document } = await run(pinned));
  }
}

/** Whether a range was told to draw what another's new value rules out. */
async function hasFailedDraw(document: EngineDocument, picks: Picks): Promise<boolean> {
  const drawn = await Promise.all([...picks.keys()].map((componentIdx) => pickOf(document.running({ componentIdx }))));
  return drawn.includes(null);
}

/** What to ask of the engine for this pick, if the component can draw it. */
async function indicesFor(component: Component, pick: number[]): Promise<number[] | undefined> {
  const get = <Value>(variable: string): Promise<Value> => read<Value>(component, variable);
  if (component.componentType === "choiceInput") {
    return (await get("shuffleOrder")) && pick.length === (await get("numChoices")) ? pick : undefined;
  }
  if (pick.length !== (await get("numToSelect"))) return undefined;
  if (component.componentType === "select") {
    const count = await get<number>("nOptions");
    return pick.every((place) => place <= count) ? pick : undefined;
  }
  const [from, step, length] = [await get<number>("from"), await get<number>("step"), await get<number>("length")];
  const excluded = await get<number[]>("exclude");
  const indices = pick.map((value) => Math.round((value - from) / step) + 1);
  const canDraw = (value: number, at: number): boolean => {
    const index = indices[at] as number;
    const isOnStep = Math.abs(from + (index - 1) * step - value) < Math.abs(step) * 1e-9;
    return isOnStep && index >= 1 && index <= length && !excluded.includes(value);
  };
  return pick.every(canDraw) ? indices : undefined;
}

/** Whatever has no pick is left to draw again, since what it drew before may be ruled out now. */
function withIndices(tree: VariantTree, indices: Map<number, number[] | undefined>): VariantTree {
  const subvariants = tree.subvariants?.map((each) => withIndices(each, indices));
  return { ...tree, indices: indices.get(tree.meta?.createdBy ?? -1), subvariants };
}
