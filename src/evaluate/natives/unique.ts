// `unique`. The runtime makes the pointers in two handles equal if, and only if, their values are.
// So here such pointers are compared by what they lead to.

import { refTo } from '../runtime/data';
import type { Ref } from '../runtime/data';
import { keyOf } from '../runtime/equality';
import { decline } from '../declined';
import type { Natives } from './native';

export function interned(pointer: Ref): Ref {
  pointer.identity = () => {
    const [key, again] = [keyOf([pointer.get()]), keyOf([pointer.get()])];
    return key === again ? key : decline('it compares a unique.Handle of a NaN');
  };
  return pointer;
}

export const UNIQUE_NATIVES: Natives = {
  'unique.Make': ([value]) => [interned(refTo(value))],
};
