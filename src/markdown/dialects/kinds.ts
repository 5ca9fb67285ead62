import type { BlockKind } from "../block-kinds.ts";

const ALIASES: Partial<Record<BlockKind, string>> = {
  theorem: "thm",
  lemma: "lem",
  corollary: "cor",
  proposition: "prp prop",
  conjecture: "cnj conj",
  definition: "def defn dfn",
  example: "exm",
  remark: "rem rmk",
  exercise: "exr challenge",
  proof: "prf pf",
  solution: "sol soln solutions",
  answer: "answers",
  details: "dropdown toggle spoiler",
  note: "callout admonition",
  warning: "attention",
  danger: "error",
  aside: "margin sidebar",
};

/** Other tools' names for our kinds of block, in lower case. */
export const KIND_ALIASES: ReadonlyMap<string, BlockKind> = new Map(
  Object.entries(ALIASES).flatMap(([kind, names]) => names.split(" ").map((name) => [name, kind as BlockKind])),
);

const NAMED: Partial<Record<BlockKind, string>> = {
  note: "Algorithm, Assumption, Axiom, Claim, Criterion, Fact, Hypothesis, Notation, Observation, Property, Quote, Cite, Testimonial, Discussion",
  info: "Abstract, Summary, TL;DR, To do, Checklist, Questions, Prerequisites, See also, FAQ, Help",
  tip: "Key points, Success, Check, Done",
  danger: "Bug, Fail, Failure, Missing",
};

/** Kinds that we lack. Each becomes a callout that keeps its name. */
export const NAMED_KINDS: ReadonlyMap<string, { kind: BlockKind; name: string }> = new Map([
  ...Object.entries(NAMED).flatMap(([kind, names]) =>
    names
      .split(", ")
      .map((name) => [name.toLowerCase().replace(/\W/g, ""), { kind: kind as BlockKind, name }] as const),
  ),
  ["prereq", { kind: "info", name: "Prerequisites" }],
  ["alg", { kind: "note", name: "Algorithm" }],
  ["axm", { kind: "note", name: "Axiom" }],
]);
