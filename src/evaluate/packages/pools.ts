// A `sync.Pool` may be empty at any time, so a variable that holds only a pool is not read from the
// program. Its `New` is usually a closure, which only the initialiser can give.

import type { Type } from '../types/types';

const MAX_WRAPPERS = 4;

/** Tells whether a type is a pool, or wraps one in structs and pointers with nothing beside it. */
export function isOnlyPool(type: Type, wrappers = 0): boolean {
  if (type.name?.path === 'sync') return type.name.name === 'Pool';
  if (wrappers === MAX_WRAPPERS) return false;
  if (type.kind === 'pointer') return isOnlyPool(type.elem, wrappers + 1);
  return type.fields.length === 1 && isOnlyPool(type.fields[0].type, wrappers + 1);
}
