export const EXIT = { complete: 0, failure: 1, wrongCall: 2, cut: 3 } as const;

/** The command line is wrong. Nothing has been started. */
export class UsageError extends Error {}

/** The program could not be brought to its stop. */
export class LaunchError extends Error {}
