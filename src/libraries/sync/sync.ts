import type { MapValue, Value } from '../../snapshot/values/values';
import type { Library } from '../toolkit/entry';
import { attempt, field, giveUp, number } from '../toolkit/fields';
import { MAX_HINTED } from '../toolkit/program';
import { readHashTrie } from './hash-trie';

const LOCKED = 1;
const WAITER_SHIFT = 3;
/** A writer subtracts this from the count of readers. */
const MAX_READERS = 2 ** 30;

/** From Go 1.24 on, the state is one struct further in. */
function mutexState(mutex: Value): string {
  const state = number(attempt(() => field(mutex, 'mu', 'state')) ?? field(mutex, 'state'));
  const waiting = state >> WAITER_SHIFT;
  return (state & LOCKED ? 'locked' : 'unlocked') + (waiting > 0 ? `, ${waiting} waiting` : '');
}

function readWriteState(mutex: Value): string {
  const atomic = (name: string): number =>
    number(attempt(() => field(mutex, name, 'v')) ?? field(mutex, name));
  const count = atomic('readerCount');
  if (count >= 0) return count === 0 ? 'unlocked' : `read-locked by ${count}`;
  const holding = atomic('readerWait');
  const waiting = count + MAX_READERS - holding;
  const state = holding > 0 ? `read-locked by ${holding}, a writer waiting` : 'write-locked';
  return state + (waiting > 0 ? `, ${waiting} waiting to read` : '');
}

/** A map that has never been used has no trie, and so no contents. */
function entriesOf(map: Value): MapValue {
  if (map.kind === 'struct' && map.contents) return map.contents;
  if (field(map, 'm', 'root', 'v').kind !== 'nil') giveUp();
  return { kind: 'map', type: map.type, length: 0, keys: [], values: [] };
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
    'sync.WaitGroup': { isLock: true },
    'sync.Map': {
      contents: readHashTrie,
      equality: { by: `its entries, up to ${MAX_HINTED}, from Go 1.24 on`, entries: entriesOf },
      hint: {
        shows: `${MAX_HINTED} of its entries, from Go 1.24 on`,
        of: (map, summarise) =>
          map.kind === 'struct' && map.contents ? summarise(map.contents) : undefined,
      },
    },
  },
};
