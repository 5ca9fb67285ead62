export const COMMAND_CODES = {} as const;
