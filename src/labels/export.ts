export const EXPORT_LABELS = {} as const;
