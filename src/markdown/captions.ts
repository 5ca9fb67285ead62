import type { Labels } from "../labels/labels.ts";
import { BLOCK_KINDS, isBlockKind } from "./block-kinds.ts";
import type { Target } from "./tokens.ts";

export function numberOf(target: Target): string | undefined {
  return (target.sameAs ?? target).number;
}

/** "Theorem 3.2", "Proof" or "Figure 1.4". Empty for what has no such word. */
export function labelOf(target: Target, labels: Labels): string {
  const { kind } = target;
  if (kind === "heading" || kind === "term" || kind === "anchor" || kind === "div") return "";
  if (isBlockKind(kind) && BLOCK_KINDS[kind].unlabelled) return "";
  const number = numberOf(target);
  if (number) return `${labels[kind]} ${number}`;
  return kind === "figure" ? "" : labels[kind];
}

/** The word before a block's title. A callout or a `details` block that has a title needs none. */
export function headingLabelOf(target: Target, labels: Labels): string {
  const titleSuffices =
    isBlockKind(target.kind) && (BLOCK_KINDS[target.kind].style === "callout" || target.kind === "details");
  return titleSuffices && target.title?.children?.length ? "" : labelOf(target, labels);
}
