import { constants } from 'node:os';
import { EXIT } from './errors';

/** Runs `cleanUp` and exits on a signal, or on a broken pipe as in `spew … | head`. */
export function exitAfterCleanUp(
  cleanUp: () => Promise<unknown>,
  /** This tells whether it has had another use for a Ctrl+C. */
  takesInterrupt = (): boolean => false,
): {
  request(status: number): void;
  isRequested: boolean;
} {
  const exit = {
    isRequested: false,
    request(status: number): void {
      if (exit.isRequested) return;
      exit.isRequested = true;
      void cleanUp().finally(() => process.exit(status));
    },
  };
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const)
    process.on(
      signal,
      () =>
        (signal === 'SIGINT' && takesInterrupt()) || exit.request(128 + constants.signals[signal]),
    );
  for (const stream of [process.stdout, process.stderr])
    stream.on('error', () => exit.request(EXIT.failure));
  return exit;
}
