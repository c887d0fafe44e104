// An answer is a value that Spew has put together, such as that of all goroutines.

import type { Choices } from '../settings/definitions';
import type { Snapshot } from '../snapshot/snapshot';
import { GOROUTINES, ROW } from '../snapshot/values/goroutines';
import { isOfType } from '../snapshot/values/own-types';
import { isTraceType } from '../snapshot/values/traces';

export { ALL_GOROUTINES } from '../snapshot/values/goroutines';

/** This stands for the expression of a forecast, or of a panic's cause. */
export const LOOK_AHEAD = 'look ahead';

/** An answer is written for reading, unless a style is asked for. */
export function choicesForAnswer({ root: { type } }: Snapshot): Choices {
  const isAnswer =
    isTraceType(type) || isOfType(type, GOROUTINES) || (type.elem && isOfType(type.elem, ROW));
  return isAnswer ? { style: 'brief' } : {};
}
