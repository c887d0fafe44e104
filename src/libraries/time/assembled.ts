// Other libraries keep times and durations as plain numbers. These functions make values of those.

import {
  assembledInteger,
  INT64_TYPE,
  namedType,
  plainField,
  pointerType,
  UINT64_TYPE,
} from '../../snapshot/values/assembled';
import { fitsInt64 } from '../../snapshot/values/values';
import type { Value } from '../../snapshot/values/values';
import { giveUp } from '../toolkit/fields';
import { YEAR_1_TO_1970 } from './format';

const SECOND = 1_000_000_000n;
const LOCATION_TYPE = pointerType(namedType('struct', 'time', 'Location'));
const DURATION_TYPE = namedType('int64', 'time', 'Duration');
const TIME_TYPE = namedType('struct', 'time', 'Time', [
  plainField('wall', UINT64_TYPE, 'time'),
  plainField('ext', INT64_TYPE, 'time'),
  plainField('loc', LOCATION_TYPE, 'time'),
]);

/** Makes a `time.Time` of the nanoseconds since 1970. Without a location it is in UTC. */
export function assembledTime(unixNano: bigint, location?: Value): Value {
  const nanosecond = ((unixNano % SECOND) + SECOND) % SECOND;
  const fields: Value[] = [
    assembledInteger(nanosecond, UINT64_TYPE),
    assembledInteger((unixNano - nanosecond) / SECOND + YEAR_1_TO_1970),
    location ?? { kind: 'nil', type: LOCATION_TYPE },
  ];
  return { kind: 'struct', type: TIME_TYPE, fields };
}

export const ZERO_TIME = assembledTime(-YEAR_1_TO_1970 * SECOND);

export function assembledDuration(nanoseconds: bigint): Value {
  return fitsInt64(nanoseconds) ? assembledInteger(nanoseconds, DURATION_TYPE) : giveUp();
}
