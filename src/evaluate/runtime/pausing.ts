// Lets a run leave JavaScript's stack and go on later. That is how Go's calls nest more deeply than that
// stack allows, and how a long run shares the thread. A call or a loop returns `PAUSED` in place of its
// next turn. Each construct that gets this for a result notes what it has left to do, and returns it too.
// `finishing` then does all that from an empty stack. Only a caller that has asked for it is given
// `PAUSED`, so other code needs to know nothing of this.

import { OverLimit } from '../declined';
import type { Datum, Func } from './data';
import { MAX_STEPS_WITHOUT_REST } from './limits';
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

/** Passes on the result of a part, now or once it has one. Unlike `inSequence`, it takes a closure each time. */
export function andThen(result: Datum, next: (result: Datum) => Datum): Datum {
  return result === PAUSED ? pauseFor((_, late) => next(late), undefined) : next(result);
}

/** Calls a function for a caller that can take `PAUSED` for a result. */
export function callPausably(func: Func, args: Datum[]): Datum {
  return func((currentRun().pausableArgs = args));
}

/** Makes a function that anyone can call, of one that may give `PAUSED`. */
export function pausing(func: Func): Func {
  return (args) => {
    const run = currentRun();
    const mayPause = run.pausableArgs === args;
    // It may pass the list on to a function whose result it looks at.
    run.pausableArgs = undefined;
    return mayPause ? func(args) : finished(func(args));
  };
}

/** Gives the result of a part, after running the rest of it if it has paused. The run cannot rest meanwhile. */
export function finished<Result>(result: Result): Result {
  if (result !== PAUSED) return result;
  const run = currentRun();
  const [rest, lastStep] = [finishing(result), run.steps + MAX_STEPS_WITHOUT_REST];
  for (let wasDue = false; ; wasDue = true) {
    const { done, value } = rest.next();
    run.isRestDue = done ? wasDue || run.isRestDue : false;
    if (done) return value;
    if (run.steps > lastStep)
      throw new OverLimit(
        `it takes more than ${MAX_STEPS_WITHOUT_REST.toLocaleString('en')} steps in a part that cannot pause, such as a line of a log`,
      );
  }
}

/** Runs the rest of a part if it has paused, and yields whenever the run is due for a rest. */
export function* finishing<Result>(first: Result): Generator<void, Result> {
  const run = currentRun();
  const { stackStart, resumptions } = run;
  const waiting: Resumption[] = [];
  let result: Datum = first;
  let panic: GoPanic | undefined;
  for (;;) {
    while (resumptions.length > 0) waiting.push(resumptions.pop() as Resumption);
    const next = waiting.pop();
    if (!next) break;
    if (panic && !next.onPanic) continue;
    if (run.isRestDue) yield;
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
  return result as Result;
}
