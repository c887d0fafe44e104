// A loop over a function, with the checks that the compiler adds for one that misbehaves.

import type { Datum, Func } from './data';
import { nilPanic, runtimePanic } from './panics';

/** What a call of `yield` panics with in each state but `ready`. */
const PANIC_MESSAGES = {
  done: 'range function continued iteration after function for loop body returned false',
  inBody: 'range function continued iteration after loop body panic',
  exhausted: 'range function continued iteration after whole loop exit',
};

/** Calls `visit` for each iteration, until it returns false. */
export function rangeOverFunction(
  func: Datum,
  visit: (key?: Datum, value?: Datum) => boolean,
): void {
  const loop: { state: 'ready' | keyof typeof PANIC_MESSAGES } = { state: 'ready' };
  const yieldTo: Func = ([key, value]) => {
    const { state } = loop;
    loop.state = 'inBody';
    if (state !== 'ready') runtimePanic(PANIC_MESSAGES[state]);
    const goesOn = visit(key, value);
    loop.state = goesOn ? 'ready' : 'done';
    return goesOn;
  };
  ((func as Func | null) ?? nilPanic())([yieldTo]);
  if (loop.state === 'inBody')
    runtimePanic('range function recovered a loop body panic and did not resume panicking');
  loop.state = 'exhausted';
}
