// `sync` and `sync/atomic`. Nothing else runs during an evaluation, so an atomic operation is a plain one.

import type { Kind } from '../../snapshot/values/types';
import type { Integer } from '../../snapshot/values/values';
import { decline } from '../declined';
import { follow, Ref } from '../runtime/data';
import type { Boxed, Datum, Func } from '../runtime/data';
import { areEqual } from '../runtime/equality';
import { arithmeticOf } from '../runtime/integers';
import { callPausably } from '../runtime/pausing';
import { currentRun } from '../runtime/run';
import { basicType } from '../types/types';
import { structAt, withPrefixes } from './native';
import type { Native, Natives } from './native';

export const WAITS_FOR_LOCK = 'it waits for a lock that is held';

const ATOMIC_INTEGERS = ['Int32', 'Int64', 'Uint32', 'Uint64', 'Uintptr'];

function swap([pointer, value]: Datum[]): Datum {
  const old = follow(pointer).get();
  follow(pointer).set(value);
  return old;
}

function compareAndSwap([pointer, old, value]: Datum[]): boolean {
  const isSame = areEqual(follow(pointer).get(), old);
  if (isSame) follow(pointer).set(value);
  return isSame;
}

const PLAIN: Record<string, (args: Datum[]) => Datum> = {
  Load: ([pointer]) => follow(pointer).get(),
  Store: ([pointer, value]) => follow(pointer).set(value),
  Swap: swap,
  CompareAndSwap: compareAndSwap,
};

/** `Add` gives the new value, and the others the old one. */
function atomicUpdate(typeName: string, operator: string): Native {
  return ([pointer, operand]) => {
    const { operations } = arithmeticOf(
      basicType(typeName.toLowerCase() as Kind),
      currentRun().program.wordSize,
    );
    const value = operations[operator](follow(pointer).get() as Integer, operand as Integer);
    const old = swap([pointer, value]);
    return operator === '+' ? value : old;
  };
}

function atomicFunctions(): Natives {
  const natives: Natives = {};
  for (const [verb, native] of Object.entries(PLAIN)) {
    for (const typeName of [...ATOMIC_INTEGERS, 'Pointer']) natives[verb + typeName] = native;
    // An `atomic.Value` is a struct of one interface.
    natives[`Value.${verb}`] = ([pointer, ...rest]) => {
      const held = new Ref(structAt(pointer), 0);
      const types = [held.get(), ...rest].flatMap((box) => (box ? [(box as Boxed).type] : []));
      if (rest.at(-1) === null || new Set(types).size > 1)
        decline('it uses an atomic.Value in a way that panics');
      return native([held, ...rest]);
    };
  }
  for (const [verb, operator] of Object.entries({ Add: '+', And: '&', Or: '|' }))
    for (const typeName of ATOMIC_INTEGERS)
      natives[verb + typeName] = atomicUpdate(typeName, operator);
  return natives;
}

export const SYNC_NATIVES: Natives = {
  ...withPrefixes(['sync/atomic'], atomicFunctions()),
  ...withPrefixes(['sync', 'internal/sync'], { 'Mutex.lockSlow': () => decline(WAITS_FOR_LOCK) }),
  // A bubble of `testing/synctest` only adds checks to a `WaitGroup`.
  'internal/synctest.IsInBubble': () => false,
  // A pool may drop what it is given at any time. `New` is its last field.
  'sync.Pool.Get': ([pool]) => {
    const make = structAt(pool).at(-1) as Func | null;
    return make && callPausably(make, []);
  },
  'sync.Pool.Put': () => undefined,
};
