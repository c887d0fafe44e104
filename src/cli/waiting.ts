import { setTimeout as delay } from 'node:timers/promises';

/** The timeout for each step of shutting Delve down or disconnecting from it. */
export const QUIT_LIMIT_MS = 3000;

/** Returns the result of `work`, or undefined if it takes longer than `limitMs`. */
export function withinLimit<T>(work: Promise<T>, limitMs: number): Promise<T | undefined> {
  return Promise.race([work, delay(limitMs, undefined, { ref: false })]);
}
