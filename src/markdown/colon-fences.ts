/** What a `:::` line is. Every rule that opens a block with one, or must stop at one, asks here. */
import type { StateBlock } from "markdown-it";
import { lineStartingWith } from "./scanning.ts";

/** A fence's marks, to build other patterns from. */
export const COLON_FENCE = ":{3,}";

const OPENING_MARKS = new RegExp(`^${COLON_FENCE}`);
/** Pandoc lets an opening fence end in colons too. */
const TRAILING_MARKS = new RegExp(String.raw`(?<=[\s}])${COLON_FENCE}$`);

/** Whether a line, without its indentation, opens or closes a block. */
export function isColonFence(text: string): boolean {
  return OPENING_MARKS.test(text);
}

/** Whether one of the lines that `state` is reading is a fence, and not indented code. */
export function isColonFenceAt(state: StateBlock, line: number): boolean {
  return isColonFence(lineStartingWith(state, line, ":") ?? "");
}

/** What an opening fence says, from all that follows its first marks. */
export function fenceText(afterMarks: string): string {
  return afterMarks.trim().replace(TRAILING_MARKS, "").trimEnd();
}
