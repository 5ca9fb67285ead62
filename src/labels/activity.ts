export const ACTIVITY_LABELS = {} as const;
