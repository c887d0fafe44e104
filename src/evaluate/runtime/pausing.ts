// Lets Go's calls nest more deeply than JavaScript's stack allows. When enough calls are on that
// stack, the next one returns `PAUSED` without running. Each construct that gets this for a result
// notes what it has left to do, and returns it too. `finished` then does all that from an empty stack.
// Only a caller that has asked for it is given `PAUSED`, so other code needs to know nothing of this.

import type { Datum } from './data';
import { GoPanic } from './panics';
import { allocate, currentRun } from './run';

export const PAUSED = { kind: 'pause' } as const;
/** A call pauses if this many are on the stack below it. */
export const MAX_STACKED_CALLS = 100;
const CELLS_PER_RESUMPTION = 16;

export interface Resumption {
  /** It takes the result of the part that has paused. */
  resume(result: Datum): Datum;
  /** This takes its place if that part panics. */
  onPanic?(panic: GoPanic): Datum;
}

/** Notes that `next` is to be called with `state` and the result of the part that has just paused. */
export function pauseFor<State, Result>(
  next: (state: State, result: Result) => Datum,
  state: State,
  onPanic?: Resumption['onPanic'],
): typeof PAUSED {
  allocate(CELLS_PER_RESUMPTION);
  currentRun().resumptions.push({ resume: (result) => next(state, result as Result), onPanic });
  return PAUSED;
}

/** Joins a part that may pause with what follows it. */
export function inSequence<State, First, Result>(
  first: (state: State) => First,
  next: (state: State, result: First) => Result,
): (state: State) => Result | typeof PAUSED {
  return (state) => {
    const result = first(state);
    return result === PAUSED ? pauseFor(next, state) : next(state, result);
  };
}

/** Gives the result of a part, after running the rest of it if it has paused. */
export function finished<Result>(result: Result): Result {
  return result === PAUSED ? (resumeAll() as Result) : result;
}

function resumeAll(): Datum {
  const run = currentRun();
  const { stackStart, resumptions } = run;
  const waiting: Resumption[] = [];
  let result: Datum;
  let panic: GoPanic | undefined;
  for (;;) {
    while (resumptions.length > 0) waiting.push(resumptions.pop() as Resumption);
    const next = waiting.pop();
    if (!next) break;
    if (panic && !next.onPanic) continue;
    run.stackStart = run.depth;
    try {
      result = panic ? next.onPanic?.(panic) : next.resume(result);
      panic = undefined;
    } catch (error) {
      if (!(error instanceof GoPanic)) throw error;
      panic = error;
    }
  }
  run.stackStart = stackStart;
  if (panic) throw panic;
  return result;
}
