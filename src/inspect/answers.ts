// An answer is a value that Spew has put together, such as that of all goroutines.

import type { Choices } from '../settings/definitions';
import type { Snapshot } from '../snapshot/snapshot';
import { GOROUTINES, ROW } from '../snapshot/values/goroutines';
import { HEAP, HOLDERS } from '../snapshot/values/heap';
import { isOfType } from '../snapshot/values/own-types';
import { isTraceType } from '../snapshot/values/traces';

export { ALL_GOROUTINES } from '../snapshot/values/goroutines';

/** This stands for the expression of a forecast, or of a panic's cause. */
export const LOOK_AHEAD = 'look ahead';

/** This stands for the expression when the question is what is big in the whole program. */
export const WHOLE_HEAP = 'the heap';

/** An answer is written for reading, unless a style is asked for. */
export function choicesForAnswer({ root: { type }, isAnswer: isMarked }: Snapshot): Choices {
  const isAnswer =
    isTraceType(type) ||
    [GOROUTINES, HEAP, HOLDERS].some((each) => isOfType(type, each)) ||
    (type.elem && isOfType(type.elem, ROW));
  return isAnswer || isMarked ? { style: 'brief' } : {};
}
