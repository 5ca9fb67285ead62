export const LESSON_LABELS = {} as const;
