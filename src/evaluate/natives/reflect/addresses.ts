// The way from a `reflect.Value` to an `unsafe.Pointer` and back, by which libraries read private fields.

import { addressOf, reinterpreted } from '../../compile/unsafe-pointers';
import { refTo, UnsafePointer } from '../../runtime/data';
import type { Datum } from '../../runtime/data';
import { pointerTo } from '../../types/types';
import type { Natives } from '../native';
import { fromReflectType, misuse } from './type-handles';
import { IS_ADDRESSABLE, makeValue, unpackValue } from './value-handles';

/** Gives what `UnsafeAddr` does, as a pointer. */
export function pointerToValue(value: Datum): UnsafePointer {
  const { type, ref, flags } = unpackValue(value);
  return flags & IS_ADDRESSABLE ? new UnsafePointer({ target: ref, type }) : misuse();
}

export const ADDRESS_NATIVES: Natives = {
  'Value.UnsafeAddr': ([value]) => addressOf(pointerToValue(value)),
  NewAt([datum, pointer]) {
    const type = fromReflectType(datum);
    const target = pointer && reinterpreted(pointer as UnsafePointer, type);
    return makeValue(pointerTo(type), refTo(target), 0);
  },
};
