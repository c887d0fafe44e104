import { setTimeout as delay } from 'node:timers/promises';

/** Delve gets this long for each step of leaving. */
export const QUIT_LIMIT_MS = 3000;

/** Gives the work's result, or nothing if it takes longer than the limit. */
export function withinLimit<T>(work: Promise<T>, limitMs: number): Promise<T | undefined> {
  return Promise.race([work, delay(limitMs, undefined, { ref: false })]);
}
