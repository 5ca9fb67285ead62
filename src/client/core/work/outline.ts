/**
 * The structure of the DoenetML that an author typed, without its prose. It is saved beside the engine's state, so
 * that the state can be given to the same components in another run, or after an edit.
 */
import { fingerprint } from "../../../work/fingerprint.ts";
import type { EngineState } from "../../../work/format-1.ts";
import { matchChoices } from "../../../work/match-answers.ts";
import { pairUp } from "../../../work/pairing.ts";
import { termsOfProse } from "../../../work/wording.ts";
import { attributesOf, nameOf, type Written } from "./engine.ts";
import { entriesOf, isWork, moveState, rootOf, withRoot } from "./state.ts";

export interface Outline {
  id: number;
  /** For an attribute, its name after `@`. */
  type: string;
  name?: string;
  /** Fingerprints: of its DoenetML, of the prose just before it, and of the types of all inside it. */
  source: string;
  lead?: string;
  shape: string;
  /** For a choice: the terms of its text. */
  words?: string;
  /** Left out when it is saved, if no state is about it. */
  inside?: Outline[];
  /** The order in which its shuffled choices show. */
  order?: number[];
}

/** Elements that only set out text. What they hold counts as their parent's. */
const PROSE = new Set(
  `p div span ol ul li em alert term q sq c pre tabular row cell blockQuote title caption m me men md mdn mrow ref br hr
   footnote image shortDescription setup`.split(/\s+/),
);
/** Inside these, text can be dragged or edited, and so has state. */
const LIVE = new Set(["graph", "spreadsheet"]);
const SPACES = /\s+/g;

/** `generated` has the indices of what Markdown questions became. Their work is saved as responses. */
export function outlineOf(root: Written, doenetML: string, generated: Set<number>): Outline {
  function outline(written: Written, type: string, lead = ""): Outline {
    const children: Outline[] = [];
    let prose = "";
    const gather = (parent: Written): void => {
      for (const child of parent.children) {
        if (typeof child === "string") prose += child;
        else if (PROSE.has(child.componentType) && !LIVE.has(written.componentType)) gather(child);
        else if (!generated.has(child.componentIdx)) {
          children.push(outline(child, child.componentType, prose.replace(SPACES, "")));
          // A reference or a value is part of the sentence.
          if (child.componentType !== "_copy") prose = "";
        }
      }
    };
    gather(written);
    const { start, end } = written.position ?? {};
    const source =
      start && end
        ? doenetML.slice(start.offset, end.offset)
        : JSON.stringify(children.map((each) => each.source)) + prose;
    return {
      id: written.componentIdx,
      type,
      name: nameOf(written) || undefined,
      source: fingerprint(source.replace(SPACES, "")),
      lead: lead ? fingerprint(lead) : undefined,
      shape: fingerprint(shapeOf(written)),
      words: type === "choice" ? termsOfProse(textOf(written)).join(" ") : undefined,
      inside: [...attributesOf(written).map(([name, component]) => outline(component, `@${name}`)), ...children],
    };
  }
  return outline(root, root.componentType);
}

/** Its own attributes are left out, since they don't move what is inside it. */
function shapeOf({ children }: Written): string {
  const inside = children.map((child) =>
    typeof child === "string"
      ? ""
      : `${child.componentType}[${Object.keys(child.attributes).length}](${shapeOf(child)})`,
  );
  return inside.join();
}

function textOf({ children }: Written): string {
  return children.map((child) => (typeof child === "string" ? child : textOf(child))).join(" ");
}

export function nodesOf(outline: Outline): Outline[] {
  return [outline, ...(outline.inside ?? []).flatMap(nodesOf)];
}

/** Keeps the insides only of what leads to one of these components. The rest is needed just to count siblings. */
export function prune(outline: Outline, ids: Set<number>): Outline {
  const inside = outline.inside?.map((each) => prune(each, ids));
  return { ...outline, inside: ids.has(outline.id) || inside?.some((each) => each.inside) ? inside : undefined };
}

export interface MovedState {
  state: EngineState;
  /** The order that each of today's shuffled inputs had, by its index. */
  orders: Map<number, number[]>;
  /** Whether some of the student's work has no place today. */
  lost: boolean;
}

/** With `unedited`, it is the same document, and what the outline leaves out keeps its id. */
export function moveByOutline(state: EngineState, earlier: Outline, today: Outline, unedited: boolean): MovedState {
  const worked = new Set(entriesOf(state).flatMap(([id, variables]) => (isWork(variables) ? [rootOf(id)] : [])));
  // These name the component's children by their places.
  const countsChildren = new Set(
    entriesOf(state).flatMap(([id, variables]) =>
      id.includes("|") || Object.keys(variables).some((name) => BY_PLACE.test(name)) ? [rootOf(id)] : [],
    ),
  );
  const places = new Map<number, number>();
  const orders = new Map<number, number[]>();

  function pair(before: Outline, after: Outline): void {
    const pairs = pairInside(before, after);
    const isInOrder =
      before.type === "choiceInput" ? hasSameChoices(before, after) : hasSameChildren(before, after, pairs);
    if (countsChildren.has(before.id) && !isInOrder) return;
    places.set(before.id, after.id);
    if (before.order && isInOrder) orders.set(after.id, before.order);
    for (const [child, partner] of pairs) pair(child, partner);
    // A mark without the response that earned it would mislead.
    const inside = before.type === "answer" ? nodesOf(before) : [];
    if (inside.some(({ id, type }) => type.endsWith("Input") && worked.has(id) && !places.has(id))) {
      for (const { id } of inside) places.delete(id);
    }
  }
  pair(earlier, today);

  const outlined = new Set(nodesOf(earlier).map(({ id }) => id));
  const placeOf = (root: number): number | undefined => (unedited && !outlined.has(root) ? root : places.get(root));
  return {
    state: moveState(state, (id) => withRoot(id, placeOf(rootOf(id)))),
    orders,
    lost: [...worked].some((root) => outlined.has(root) && !places.has(root)),
  };
}

/** Their words then tell whether it is the same question. */
function hasChoices({ inside = [] }: Outline): boolean {
  return inside.some(({ type }) => type === "choiceInput");
}

function childrenIn({ inside = [] }: Outline): Outline[] {
  return inside.filter(({ type }) => !type.startsWith("@"));
}

function hasSameChildren(before: Outline, after: Outline, pairs: Map<Outline, Outline>): boolean {
  const today = childrenIn(after);
  return before.shape === after.shape && childrenIn(before).every((child, at) => pairs.get(child) === today[at]);
}

function hasSameChoices(before: Outline, after: Outline): boolean {
  const [was = [], is = []] = [before, after].map((input) =>
    childrenIn(input).map(({ words, source }) => words || source),
  );
  const places = matchChoices(was, is);
  return was.length === is.length && was.every((_, place) => places.get(place) === place);
}

const BY_PLACE = /^(?:__def_primitive|allSelectedIndices$|selectedIndices$)/;

function pairInside({ inside: earlier = [] }: Outline, { inside: today = [] }: Outline): Map<Outline, Outline> {
  const ranks = new Map<Outline, string>();
  for (const list of [earlier, today]) {
    for (const node of list) {
      const sameType = list.filter(({ type }) => type === node.type);
      ranks.set(node, `${sameType.indexOf(node)} of ${sameType.length}`);
    }
  }
  const same = (field: "name" | "source" | "lead") => (a: Outline, b: Outline) =>
    a.type === b.type && a[field] !== undefined && a[field] === b[field];
  // An answer with another key and other words before it is another question.
  const sameRank = (a: Outline, b: Outline): boolean =>
    a.type === b.type && ranks.get(a) === ranks.get(b) && (a.type !== "answer" || a.lead === b.lead || hasChoices(a));
  return pairUp(earlier, today, [
    same("name"),
    (a, b) => same("source")(a, b) && a.lead === b.lead,
    same("lead"),
    same("source"),
    sameRank,
  ]);
}
