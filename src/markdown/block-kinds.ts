export interface BlockKindRow {
  /** How it looks in the page. Statements share one counter, and tasks another. */
  style: "statement" | "task" | "plain" | "folded" | "callout";
  /** Its DoenetML element. */
  element: string;
  /** It gives an answer away, so `solutions` withholds it. */
  solution?: true;
  /** It is for the author alone. */
  previewOnly?: true;
  /** Its heading is its title alone, with no word such as "Theorem". */
  unlabelled?: true;
  /** It only stands for what other tools have, and the manual does not teach it. */
  foreign?: true;
}

const KINDS = {
  theorem: { style: "statement", element: "theorem" },
  lemma: { style: "statement", element: "theorem" },
  corollary: { style: "statement", element: "theorem" },
  proposition: { style: "statement", element: "theorem" },
  conjecture: { style: "statement", element: "theorem" },
  definition: { style: "statement", element: "definition" },
  example: { style: "statement", element: "example" },
  remark: { style: "statement", element: "note" },
  problem: { style: "task", element: "problem" },
  exercise: { style: "task", element: "exercise" },
  question: { style: "task", element: "question" },
  activity: { style: "task", element: "activity" },
  part: { style: "plain", element: "part", unlabelled: true },
  proof: { style: "plain", element: "proof" },
  objectives: { style: "plain", element: "objectives" },
  section: { style: "plain", element: "section", unlabelled: true },
  hint: { style: "folded", element: "hint" },
  solution: { style: "folded", element: "solution", solution: true },
  answer: { style: "folded", element: "givenAnswer", solution: true },
  details: { style: "folded", element: "aside" },
  feedback: { style: "callout", element: "feedback" },
  note: { style: "callout", element: "note" },
  tip: { style: "callout", element: "note" },
  info: { style: "callout", element: "note" },
  important: { style: "callout", element: "note" },
  warning: { style: "callout", element: "note" },
  caution: { style: "callout", element: "note" },
  danger: { style: "callout", element: "note" },
  aside: { style: "callout", element: "aside" },
  instructor: { style: "callout", element: "note", previewOnly: true, foreign: true },
  div: { style: "plain", element: "div", unlabelled: true, foreign: true },
} as const satisfies Record<string, BlockKindRow>;

export type BlockKind = keyof typeof KINDS;

export const BLOCK_KINDS: Record<BlockKind, BlockKindRow> = KINDS;

/** What may stand in a block's braces, beside `#id`. */
export const BLOCK_OPTIONS: readonly string[] = [
  "open",
  "unnumbered",
  "weight",
  "attempts",
  "multiple",
  "partial",
  "shuffle",
  "correct",
  "incorrect",
  "for",
  "when",
];

export function isBlockKind(name: string): name is BlockKind {
  return Object.hasOwn(KINDS, name);
}

export function isTask(kind: BlockKind | undefined): boolean {
  return kind !== undefined && BLOCK_KINDS[kind].style === "task";
}
