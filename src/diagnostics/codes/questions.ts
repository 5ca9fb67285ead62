export const QUESTION_CODES = {} as const;
