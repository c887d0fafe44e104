import { missing } from '../../../snapshot/values/values';
import type { Value } from '../../../snapshot/values/values';
import type { ValueReader } from './reader';
import type { Steps } from './schedule';

/** Returns the one value for a channel or function at `address`, and schedules `fill` to complete it. */
export function completeHandle<T extends Value>(
  reader: ValueReader,
  address: number,
  value: T,
  fill: (value: T) => Steps,
): Value {
  return reader.once('handle', value.type, address, () => {
    reader.schedule.steps(
      fill(value),
      (gap) => {
        // What was read of a channel before it failed, such as its length, means nothing.
        const unread = missing(value.type, gap);
        for (const name of Object.keys(value)) Reflect.deleteProperty(value, name);
        Object.assign(value, unread);
      },
      true,
    );
    return value;
  });
}
