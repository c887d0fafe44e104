// `Struct`, `ListValue` and `Value` stand for JSON, and their `MarshalJSON` methods write it.

import { isValidUtf8 } from '../../go/strings';
import type { Names } from '../../snapshot/snapshot';
import { naturalOrder } from '../../snapshot/values/key-order';
import type { Value } from '../../snapshot/values/values';
import { giveUp, items, string, target } from '../toolkit/fields';
import { payloadFields } from './fields';

const MAX_DEPTH = 100;

export function structJson(message: Value, _: Names, hasAddress: boolean): string {
  return hasAddress ? jsonOf(message, 0) : giveUp();
}

function jsonOf(held: Value, depth: number): string {
  const value = target(held);
  if (depth > MAX_DEPTH) giveUp();
  if (value.kind === 'bool') return String(value.value);
  if (value.kind === 'int') return 'null';
  if (value.kind === 'string')
    return isValidUtf8(value.text) ? JSON.stringify(string(value)) : giveUp();
  if (value.kind === 'float') {
    if (!Number.isFinite(value.value)) giveUp();
    return Object.is(value.value, -0) ? '-0' : String(value.value);
  }
  const [{ value: part, isChosen }] = payloadFields(value);
  if (isChosen) return jsonOf(part, depth + 1);
  if (part.type.kind === 'slice') return `[${items(part).map((item) => jsonOf(item, depth + 1))}]`;
  if (part.kind === 'nil' && part.type.kind === 'map') return '{}';
  if (part.kind !== 'map' || part.gap) return giveUp();
  return `{${naturalOrder(part).map((slot) => `${jsonOf(part.keys[slot], depth)}:${jsonOf(part.values[slot], depth + 1)}`)}}`;
}
