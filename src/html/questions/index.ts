import type { HtmlRules } from "../context.ts";

export const QUESTION_RULES: HtmlRules = {};
