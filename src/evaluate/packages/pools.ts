// A `sync.Pool` may be empty at any time, so a variable that holds only a pool is not read from the
// program. Its `New` is usually a closure, which only the initialiser can give. That holds only if
// nothing can have assigned another.

import { blanked } from '../../go/source/scan';
import type { Type } from '../types/types';
import type { GoPackage } from './package-scope';

const MAX_WRAPPERS = 4;

/** Tells whether a type is a pool, or wraps one in structs and pointers with nothing beside it. */
export function isOnlyPool(type: Type, wrappers = 0): boolean {
  if (type.name?.path === 'sync') return type.name.name === 'Pool';
  if (wrappers === MAX_WRAPPERS) return false;
  if (type.kind === 'pointer') return isOnlyPool(type.elem, wrappers + 1);
  return type.fields.length === 1 && isOnlyPool(type.fields[0].type, wrappers + 1);
}

/** Tells whether a private variable is sure to have the pool, and the `New`, that it started with. */
export function keepsItsPool(owner: GoPackage, name: string, type: Type): boolean {
  const otherUse = new RegExp(
    `(?<![\\p{L}\\p{N}_.])${name}(?![\\p{L}\\p{N}_]|\\.(Get|Put)\\b)`,
    'gu',
  );
  const uses = owner.source.files.flatMap(({ text }) =>
    text.includes(name) ? (blanked(text).match(otherUse) ?? []) : [],
  );
  // The one other use is its declaration.
  return uses.length === 1 && !wrapperMayAssign(owner, type);
}

/** The `Get` or `Put` of a type around a pool might give it another `New`. */
function wrapperMayAssign(owner: GoPackage, type: Type): boolean {
  const path = type.name?.path;
  if (path === 'sync') return false;
  const files = path ? owner.program.package(path).source.files : [];
  return (
    files.some(({ text }) => /\.New\s*[=,]/.test(text)) ||
    wrapperMayAssign(owner, type.kind === 'pointer' ? type.elem : type.fields[0].type)
  );
}
