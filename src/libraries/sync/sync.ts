import type { Value } from '../../snapshot/values/values';
import { isZero } from '../../snapshot/values/zero';
import type { Library } from '../toolkit/entry';
import { bigint, field, number, optionalField } from '../toolkit/fields';
import { SYNC_MAP_TYPES } from './map';

const LOCKED = 1;
const WAITER_SHIFT = 3;
/** A writer subtracts this from the count of readers. */
const MAX_READERS = 2 ** 30;

/** From Go 1.24 on, the state is one struct further in. */
function mutexState(mutex: Value): string {
  const state = number(optionalField(mutex, 'mu', 'state') ?? field(mutex, 'state'));
  const waiting = state >> WAITER_SHIFT;
  return (state & LOCKED ? 'locked' : 'unlocked') + (waiting > 0 ? `, ${waiting} waiting` : '');
}

function readWriteState(mutex: Value): string {
  const atomic = (name: string): number =>
    number(optionalField(mutex, name, 'v') ?? field(mutex, name));
  const count = atomic('readerCount');
  if (count >= 0) return count === 0 ? 'unlocked' : `read-locked by ${count}`;
  const holding = atomic('readerWait');
  const waiting = count + MAX_READERS - holding;
  const state = holding > 0 ? `read-locked by ${holding}, a writer waiting` : 'write-locked';
  return state + (waiting > 0 ? `, ${waiting} waiting to read` : '');
}

/** The counter is the upper half of the state, which has been an atomic since Go 1.20. */
function waitGroupState(group: Value): string {
  const count = bigint(field(group, 'state', 'v')) >> 32n;
  return count > 0n ? `waiting for ${count}` : 'idle';
}

function onceState(once: Value): string {
  return isZero(field(once, 'done')) ? 'not run' : 'done';
}

export const SYNC: Library = {
  types: {
    'sync.Mutex': {
      isLock: true,
      hint: { shows: 'locked or not, and how many wait', of: mutexState },
    },
    'sync.RWMutex': {
      isLock: true,
      hint: { shows: 'who holds it, and how many wait', of: readWriteState },
    },
    'sync.WaitGroup': { isLock: true, hint: { shows: 'its counter', of: waitGroupState } },
    'sync.Once': { hint: { shows: 'whether it has run', of: onceState } },
    ...SYNC_MAP_TYPES,
  },
};
