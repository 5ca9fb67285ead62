export const DIALECT_CODES = {} as const;
