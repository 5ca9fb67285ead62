import type { StateBlock } from "markdown-it";
import type { BraceAttributes } from "../attributes.ts";
import { BLOCK_OPTIONS } from "../block-kinds.ts";
import { type BlockSpec, knownKind, readKindAt } from "../blocks.ts";
import type { Block } from "../tokens.ts";
import { NAMED_KINDS } from "./kinds.ts";

/** Other tools can fold a block of any kind. */
export type Fold = "closed" | "open" | undefined;

export function isKind(typed: string): boolean {
  return knownKind(typed) !== undefined || NAMED_KINDS.has(typed.toLowerCase());
}

/** A kind that `isKind`. `calledAs` and `startsFolded` have capitals, so no author can type them as options. */
export function specOf(typed: string, rest: Omit<BlockSpec, "kind"> = {}, fold?: Fold): BlockSpec {
  const named = NAMED_KINDS.get(typed.toLowerCase());
  const options = { ...rest.options };
  if (named) options.calledAs = named.name;
  if (fold) options.startsFolded = true;
  if (fold === "open") options.open = true;
  return { ...rest, kind: named?.kind ?? knownKind(typed) ?? "note", options };
}

/** The same for any word, at one of the lines that `state` is reading. An unknown one warns. */
export function readSpec(
  state: StateBlock,
  line: number,
  typed: string,
  rest: Omit<BlockSpec, "kind">,
  fold?: Fold,
): BlockSpec {
  if (isKind(typed)) return specOf(typed, rest, fold);
  const { kind, title, unknownKind } = readKindAt(state, typed, line, rest.title);
  return specOf(kind, { ...rest, title, unknownKind, names: [typed, ...(rest.names ?? [])] }, fold);
}

/** Those of another tool's attributes that are options of ours. The rest are that tool's styling. */
export function ourOptions({ classes, options }: Omit<BraceAttributes, "id">): Block["options"] {
  const all = Object.entries({ ...Object.fromEntries(classes.map((name) => [name, true as const])), ...options });
  return Object.fromEntries(all.filter(([name, value]) => BLOCK_OPTIONS.includes(name) && value !== "false"));
}
