import type { DoenetContext, Renderers } from "../context.ts";
import type { TokenNode } from "../token-tree.ts";
import type { Element, Node } from "../tree.ts";
import type { QuestionFacts } from "./facts.ts";

export const QUESTION_RENDERERS: Renderers = {};

export function emptyFacts(): QuestionFacts {
  return { answers: [] };
}

/** Finishes a block's element. `bare` is for the task that an activity is, whose content stands without the element. */
export function questionBlock(whole: Element, _node: TokenNode, _context: DoenetContext, bare: boolean): Node[] {
  return bare ? whole.children : [whole];
}
