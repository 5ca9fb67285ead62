/**
 * Gives the state that format 1 holds for typed tags to today's components. That format has no outline, so an entry
 * is placed by how well it and its neighbours fit. It also numbered each element's attributes in an order that changed
 * from run to run and was not saved, so there may be several ways to read it.
 */
import type { EngineState } from "../../../work/format-1.ts";
import { attributesOf, descendantsOf, type EngineDocument, type Written } from "./engine.ts";
import { entriesOf, isParsedFormula, isWork, moveState, rootOf, type Variables, withRoot } from "./state.ts";

type Entry = [id: string, variables: Variables];

/** The orders of more attributes are too many to try. */
const MOST_ATTRIBUTES = 6;

export interface TagState {
  /** For each element, the ways to read its entries, likeliest first. Most have one. */
  readings: EngineState[][];
  lost: boolean;
}

interface Surroundings {
  document: EngineDocument;
  /** The state of today's document before anything is done to it. */
  fresh: EngineState;
  /** The indices of what Markdown questions became, and of the entries that were read as their responses. */
  generated: Set<number>;
  read: Set<number>;
  unedited: boolean;
}

export function placeFormat1Tags(state: EngineState, surroundings: Surroundings): TagState {
  const { document, fresh, generated, read, unedited } = surroundings;
  const all = descendantsOf(document.root);
  const byIndex = new Map(all.map((written) => [written.componentIdx, written]));
  const graphs = all.filter(({ componentType }) => componentType === "graph");
  const inGraphs = new Set(graphs.flatMap(descendantsOf).map(({ componentIdx }) => componentIdx));
  /** The outermost element of which a component is an attribute, or a part of one. */
  const owners = new Map<number, Written>();
  for (const element of all.toReversed())
    for (const index of attributeIndices(element).flat()) owners.set(index, element);

  const fitsAt = ([id, variables]: Entry, index: number, exactly: boolean): boolean => {
    const type = byIndex.get(index)?.componentType;
    const parsed = fresh[withRoot(id, index) ?? ""]?.expressionWithCodes;
    if (type === undefined) return false;
    if (isParsedFormula(variables) && exactly)
      return JSON.stringify(parsed) === JSON.stringify(variables.expressionWithCodes);
    if (id.includes("|")) return document.hasVariable(type, "readyToExpandWhenResolved");
    return document.hasVariables(type, variables);
  };
  /** Among several attributes of one element, it may have had the place of any. */
  const fitsNear = (entry: Entry, index: number, exactly: boolean): boolean => {
    const owner = owners.get(index);
    const attributes = owner ? attributeIndices(owner) : [];
    return (attributes.length > 1 ? attributes.flat() : [index]).some((each) => fitsAt(entry, each, exactly));
  };

  const entries = entriesOf(state).sort(([a], [b]) => rootOf(a) - rootOf(b));
  const count = (each: EngineState): number =>
    entriesOf(each).filter(([, variables]) => "rawRendererValue" in variables).length;
  const isUnmoved =
    unedited || (count(fresh) <= count(state) && entries.every((entry) => fitsNear(entry, rootOf(entry[0]), false)));
  const shiftOf = (at: number): number | undefined => {
    if (isUnmoved) return 0;
    const root = rootOf((entries[at] as Entry)[0]);
    const shifts = [...byIndex.keys()].filter((index) => !generated.has(index)).map((index) => index - root);
    // A changed formula fits any formula, but what students change is mostly in a graph.
    const weightAt = (shift: number) => (entry: Entry) => {
      const index = rootOf(entry[0]) + shift;
      return fitsNear(entry, index, true) ? (isWork(entry[1]) && inGraphs.has(index) ? 1.1 : 1) : 0;
    };
    return onlyBest(shifts, (shift) => weightAround(entries, at, weightAt(shift)));
  };

  // Entries of one element's attributes are read together. Any other entry stands alone.
  const groups = new Map<Written | string, Entry[]>();
  let lost = false;
  for (const [at, [id, variables]] of entries.entries()) {
    if (read.has(rootOf(id)) || (isParsedFormula(variables) && !isUnmoved)) continue;
    const index = rootOf(id) + (shiftOf(at) ?? Number.NaN);
    const moved = withRoot(id, index) as string;
    const isFree = byIndex.has(index) && !generated.has(index) && !groups.has(moved);
    const group = owners.get(index) ?? moved;
    if (isFree) groups.set(group, [...(groups.get(group) ?? []), [moved, variables]]);
    else lost ||= isWork(variables);
  }

  const readings = [...groups].map(([owner, group]) => {
    const stateUnder = (places?: Map<number, number>): EngineState =>
      moveState(Object.fromEntries(group), (id) => withRoot(id, places?.get(rootOf(id)) ?? rootOf(id)));
    if (typeof owner === "string" || group.every(([, variables]) => isParsedFormula(variables))) return [stateUnder()];
    const orders = attributeOrders(owner, document.parsedOrders.get(owner.componentIdx) ?? []);
    const fitting = (places: Map<number, number>): number =>
      group.filter((entry) => fitsAt(entry, places.get(rootOf(entry[0])) ?? 0, true)).length;
    const best = Math.max(...orders.map(fitting));
    const states = orders.filter((places) => fitting(places) === best).map(stateUnder);
    return [...new Map(states.map((each) => [JSON.stringify(each), each])).values()];
  });
  return { readings, lost };
}

/** For each attribute of an element, the indices of its components. */
function attributeIndices(element: Written): number[][] {
  return attributesOf(element).map(([, component]) => descendantsOf(component).map(({ componentIdx }) => componentIdx));
}

/**
 * For each order of an element's attributes, today's index of the component that then had each index. First comes the
 * order that the parser gave in this run, which is the same whenever a page's activities start in the same order.
 */
function attributeOrders(element: Written, parsedOrder: string[]): Map<number, number>[] {
  const indices = attributeIndices(element);
  const names = attributesOf(element).map(([name]) => name.toLowerCase());
  const parsed = [...names.keys()].sort(
    (a, b) => parsedOrder.indexOf(names[a] ?? "") - parsedOrder.indexOf(names[b] ?? ""),
  );
  const sorted = indices.flat().sort((a, b) => a - b);
  // The engine numbers components in several passes, so they form runs, and each run follows the order by itself.
  const runs: number[][] = [];
  for (const index of sorted) {
    if (runs.at(-1)?.at(-1) === index - 1) runs.at(-1)?.push(index);
    else runs.push([index]);
  }
  return (parsed.length > MOST_ATTRIBUTES ? [parsed] : permutations(parsed)).map((order) => {
    const inOrder = order.flatMap((attribute) => (indices[attribute] ?? []).toSorted((a, b) => a - b));
    const today = runs.flatMap((run) => inOrder.filter((index) => run.includes(index)));
    return new Map(sorted.map((index, at) => [index, today[at] as number]));
  });
}

function permutations<Item>(items: Item[]): Item[][] {
  if (items.length <= 1) return [items];
  return items.flatMap((first, at) => permutations(items.toSpliced(at, 1)).map((rest) => [first, ...rest]));
}

/** The total weight of the entries in a row that have any, around the one at `at`. */
function weightAround(entries: Entry[], at: number, weightOf: (entry: Entry) => number): number {
  let total = weightOf(entries[at] as Entry);
  for (const side of total > 0 ? [entries.slice(0, at).reverse(), entries.slice(at + 1)] : []) {
    for (const entry of side) {
      const weight = weightOf(entry);
      if (weight === 0) break;
      total += weight;
    }
  }
  return total;
}

/** The item with the highest score above 0, unless another has it too. */
function onlyBest<Item>(items: Item[], scoreOf: (item: Item) => number): Item | undefined {
  const scores = items.map(scoreOf);
  const best = Math.max(0, ...scores);
  return best > 0 && scores.indexOf(best) === scores.lastIndexOf(best) ? items[scores.indexOf(best)] : undefined;
}
