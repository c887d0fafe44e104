import { constants } from 'node:os';
import { EXIT } from './errors';

/** Has a signal, or a reader that has gone as in `spew … | head`, end the process after some tidying. */
export function leaveAfter(tidy: () => Promise<unknown>): {
  leave(status: number): void;
  isLeaving: boolean;
} {
  const exit = {
    isLeaving: false,
    leave(status: number): void {
      if (exit.isLeaving) return;
      exit.isLeaving = true;
      void tidy().finally(() => process.exit(status));
    },
  };
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const)
    process.on(signal, () => exit.leave(128 + constants.signals[signal]));
  for (const stream of [process.stdout, process.stderr])
    stream.on('error', () => exit.leave(EXIT.failure));
  return exit;
}
