// Finds in memory the lock that an expression leads to in some frames.

import { qualifiedName } from '../../../snapshot/values/types';
import type { Field, GoType } from '../../../snapshot/values/types';
import type { FrameOf } from '../goroutine';
import { fieldsOnPath, isFieldPath, wayTo } from '../places';
import type { FramePlaces } from '../places';
import type { LockName, Mode } from './state';

interface LockPlace {
  address: number;
  mode: Mode;
  /** The lock is not in the expression's variable itself. */
  isThroughPointer: boolean;
  /** The way from the variable has an element or a further pointer in it, which other code may change. */
  isIndirect: boolean;
}

/** An expression may be a pointer to the mutex, a `sync.Locker`, or a struct that embeds one. */
export async function findLocks(
  places: FramePlaces,
  { expression, mode, isStale }: LockName,
  frames: FrameOf[],
): Promise<(LockPlace | undefined)[]> {
  if (isStale || frames.length === 0) return [];
  const [root, ...names] = expression.split('.');
  const variables = isFieldPath(expression) ? await places.of(root, frames) : [];
  const targets = await places.targets(await places.of(expression, frames));
  const embedded = await places.targets(await places.select(targets, isEmbeddedMutex));
  return targets.map((target, at) => {
    const place = target && isMutex(target.type) ? target : embedded[at];
    if (!target || !place) return undefined;
    const variable = variables[at]?.type;
    const way = [
      ...(variable ? fieldsOnPath(variable, names) : []),
      ...(place === target ? [] : wayTo(target.type, isEmbeddedMutex)),
    ];
    return {
      address: place.address,
      mode: qualifiedName(place.type) === 'sync.rlocker' ? 'RLock' : mode,
      isThroughPointer: variable?.kind !== 'struct',
      isIndirect: !variable || way.some(({ type }) => type.kind !== 'struct'),
    };
  });
}

function isEmbeddedMutex({ embedded, type }: Field): boolean {
  return embedded && isMutex(type.elem ?? type);
}

function isMutex(type: GoType): boolean {
  return /^sync\.((RW)?Mutex|rlocker)$/.test(qualifiedName(type));
}
