export const LESSON_CODES = {} as const;
