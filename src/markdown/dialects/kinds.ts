import type { BlockKind } from "../block-kinds.ts";

/** Other tools' names for our kinds of block, in lower case. */
export const KIND_ALIASES: ReadonlyMap<string, BlockKind> = new Map();
