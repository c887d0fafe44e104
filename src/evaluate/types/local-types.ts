// A type that is declared inside a function has only its name in the debugger. So one that came
// from the program cannot be matched with the one that evaluated code declares.

import { decline } from '../declined';
import { partsOf } from './types';
import type { Type } from './types';

/** Declines if two distinct `Type` objects may still be the same Go type. */
export function checkDistinct(a: Type, b: Type): void {
  if ((a.hasLocalPart || b.hasLocalPart) && mayBeSame(a, b))
    decline('it compares types that are declared inside a function');
}

function mayBeSame(a: Type, b: Type): boolean {
  if (a === b) return true;
  if (a.name?.name !== b.name?.name || a.name?.path !== b.name?.path) return false;
  if (a.name?.isLocal || b.name?.isLocal) return [a, b].some(({ name }) => name?.isUndeclared?.());
  const [first, second] = [a, b].map((type) => type.name?.args ?? partsOf(type.shape));
  return first.length === second.length && first.every((part, at) => mayBeSame(part, second[at]));
}
