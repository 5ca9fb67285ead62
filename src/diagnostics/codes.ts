import { COMMAND_CODES } from "./codes/commands.ts";
import { DIALECT_CODES } from "./codes/dialects.ts";
import { ENGINE_CODES } from "./codes/engine.ts";
import { EXPORT_CODES } from "./codes/export.ts";
import { FILE_CODES } from "./codes/files.ts";
import { LESSON_CODES } from "./codes/lessons.ts";
import { QUESTION_CODES } from "./codes/questions.ts";

/** Every diagnostic code, with its severity and the summary that the manual shows. */
export const CODES = {
  ...FILE_CODES,
  ...LESSON_CODES,
  ...DIALECT_CODES,
  ...QUESTION_CODES,
  ...ENGINE_CODES,
  ...COMMAND_CODES,
  ...EXPORT_CODES,
} satisfies Record<string, { severity: "error" | "warning"; summary: string }>;

export type Code = keyof typeof CODES;
