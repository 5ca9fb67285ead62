import type { Token } from "markdown-it";
import type { Labels } from "../labels/labels.ts";
import type { Target } from "../markdown/tokens.ts";
import type { QuestionFacts } from "./questions/facts.ts";
import type { TokenNode } from "./token-tree.ts";
import type { Node } from "./tree.ts";

/** What the renderers share while one DoenetML document is written. */
export interface DoenetContext {
  labels: Labels;
  /** The document is the whole lesson, as in `index.doenet`, and not one activity. */
  wholeLesson: boolean;
  /** Leave out the numbers and addresses that change when lessons move. */
  stable: boolean;
  /** The `name` of each heading and block. */
  names: Map<Target, string>;
  /** The footnotes that have been written, so that one that refers to itself ends. */
  notes: Set<Token[]>;
  questions: QuestionFacts;
  render(nodes: TokenNode[]): Node[];
}

export type Renderer = (node: TokenNode, context: DoenetContext) => Node[];

/** By token type. */
export type Renderers = Record<string, Renderer>;
