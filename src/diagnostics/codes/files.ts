export const FILE_CODES = {} as const;
