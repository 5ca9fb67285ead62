export const SITE_LABELS = {} as const;
