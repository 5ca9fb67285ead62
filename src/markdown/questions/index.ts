import type { MarkdownIt } from "markdown-it";
import { resolveQuestions } from "./resolve.ts";
import { misplacedBlanks } from "./strays.ts";
import { blanks } from "./syntax/blanks.ts";
import { choiceLists } from "./syntax/choice-lists.ts";
import { insertions } from "./syntax/insertions.ts";
import { letFences } from "./syntax/let-fences.ts";
import { liaScriptChoices } from "./syntax/liascript.ts";

/** Rules that read blanks, choices and variables, and mark their tokens as live. */
export const QUESTION_SYNTAX: ((md: MarkdownIt) => void)[] = [
  blanks,
  insertions,
  letFences,
  liaScriptChoices,
  choiceLists,
  misplacedBlanks,
];

/** Rules that need to know where each activity starts and ends. */
export const QUESTION_RESOLUTION: ((md: MarkdownIt) => void)[] = [resolveQuestions];
