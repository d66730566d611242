export const EXIT = { done: 0, failed: 1, usage: 2 } as const;

/** Ends a command with the status `failed`. Its message, if it has one, goes to standard error. */
export class Failure extends Error {}
