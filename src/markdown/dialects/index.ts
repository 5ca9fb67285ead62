import type { MarkdownIt } from "markdown-it";

/** Other tools' spellings, each read into our own tokens. */
export const DIALECTS: ((md: MarkdownIt) => void)[] = [];
