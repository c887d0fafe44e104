// A loop over a function, with the checks that the compiler adds for one that misbehaves.

import type { Datum, Func } from './data';
import { nilPanic, runtimePanic } from './panics';
import { andThen, callPausably, PAUSED, pauseFor, pausing } from './pausing';

/** What a call of `yield` panics with in each state but `ready`. */
const PANIC_MESSAGES = {
  done: 'range function continued iteration after function for loop body returned false',
  inBody: 'range function continued iteration after loop body panic',
  exhausted: 'range function continued iteration after whole loop exit',
};

/** Calls `visit` for each iteration, until it gives false. Both may give `PAUSED`. */
export function rangeOverFunction(func: Datum, visit: Func): Datum {
  let state: 'ready' | keyof typeof PANIC_MESSAGES = 'ready';
  const leaveBody = (_: unknown, goesOn: Datum): Datum => {
    state = goesOn ? 'ready' : 'done';
    return goesOn;
  };
  const yieldTo = pausing((args) => {
    const before = state;
    state = 'inBody';
    if (before !== 'ready') runtimePanic(PANIC_MESSAGES[before]);
    const goesOn = visit(args);
    return goesOn === PAUSED ? pauseFor(leaveBody, undefined) : leaveBody(undefined, goesOn);
  });
  return andThen(callPausably((func as Func | null) ?? nilPanic(), [yieldTo]), () => {
    if (state === 'inBody')
      runtimePanic('range function recovered a loop body panic and did not resume panicking');
    state = 'exhausted';
  });
}
