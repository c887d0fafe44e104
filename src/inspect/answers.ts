// An answer is a value that Spew has put together, such as that of all goroutines.

import type { Choices } from '../settings/definitions';
import type { Snapshot } from '../snapshot/snapshot';
import { GOROUTINES, isOfType, ROW } from '../snapshot/values/goroutines';

export { ALL_GOROUTINES } from '../snapshot/values/goroutines';

/** An answer is written for reading, unless a style is asked for. */
export function choicesForAnswer({ root: { type } }: Snapshot): Choices {
  const isAnswer = isOfType(type, GOROUTINES) || (type.elem && isOfType(type.elem, ROW));
  return isAnswer ? { style: 'brief' } : {};
}
