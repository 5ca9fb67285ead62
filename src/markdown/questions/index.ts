import type { MarkdownIt } from "markdown-it";

/** Rules that read blanks, choices and variables, and mark their tokens as live. */
export const QUESTION_SYNTAX: ((md: MarkdownIt) => void)[] = [];

/** Rules that need to know where each activity starts and ends. */
export const QUESTION_RESOLUTION: ((md: MarkdownIt) => void)[] = [];
