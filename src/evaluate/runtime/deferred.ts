// A function's deferred calls, and `recover`.

import type { Datum } from './data';
import { GoPanic } from './panics';
import { PAUSED, pauseFor } from './pausing';
import { currentRun } from './run';

/** It may give `PAUSED`. */
export type DeferredCall = () => Datum;

/**
 * Runs a function's deferred calls, last first, and rethrows a panic that none of them recovers.
 * `depth` is the function's own.
 */
export function runDeferred(
  calls: DeferredCall[],
  panic: GoPanic | undefined,
  depth: number,
): typeof PAUSED | undefined {
  const run = currentRun();
  const outer = run.unwinding;
  let thrown = panic;
  run.stackStart = Math.min(run.stackStart, depth);
  for (let call; (call = calls.pop());) {
    const unwinding = thrown && { value: thrown.value, depth: depth + 1, isRecovered: false };
    run.depth = depth;
    run.unwinding = unwinding;
    try {
      if (call() === PAUSED) {
        const goOn = (next: GoPanic | undefined): Datum => {
          run.unwinding = outer;
          return runDeferred(calls, next, depth);
        };
        return pauseFor((old) => goOn(unwinding?.isRecovered ? undefined : old), thrown, goOn);
      }
      if (unwinding?.isRecovered) thrown = undefined;
    } catch (error) {
      if (!(error instanceof GoPanic)) throw error;
      thrown = error;
    }
  }
  run.depth = depth;
  run.unwinding = outer;
  if (thrown) throw thrown;
  return undefined;
}

export function recover(): Datum {
  const { unwinding, depth } = currentRun();
  if (!unwinding || unwinding.isRecovered || unwinding.depth !== depth) return null;
  unwinding.isRecovered = true;
  return unwinding.value;
}
