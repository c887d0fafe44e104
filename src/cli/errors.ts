export const EXIT = { complete: 0, failure: 1, usage: 2, cut: 3 } as const;

/** The command line is wrong. Nothing has been started. */
export class UsageError extends Error {}

/** The program could not be started, or did not reach the breakpoint. */
export class LaunchError extends Error {}

/** The program has ended before it came to a stop. */
export class ProgramEnded extends LaunchError {
  readonly how: string;

  constructor(
    readonly status: number | undefined,
    goal: string,
  ) {
    const how = status === undefined ? 'exited' : `exited with status ${status}`;
    super(`The program ${how} without ${goal}.`);
    this.how = how;
  }
}
