// Up to Go 1.23, a `sync.Map` is two maps of pointers to values: `read`, and `dirty`, which has
// every entry whenever it is not nil. Later it is a hash trie.

import { call, isLeftOut, partly } from '../../go/code/code';
import type { Code } from '../../go/code/code';
import { assembledMap } from '../../snapshot/values/assembled';
import { naturalOrder } from '../../snapshot/values/key-order';
import { unboxed } from '../../snapshot/values/values';
import type { MapValue, Value } from '../../snapshot/values/values';
import { contentsOf } from '../contents';
import type { Library } from '../toolkit/entry';
import { addressIn, field, giveUp, optionalField, target, unlessNil } from '../toolkit/fields';
import type { RecipeContext } from '../toolkit/recipe';
import { readHashTrie } from './hash-trie';

function entriesOfTwoMaps(map: Value): MapValue {
  const read = unboxed(contentsOf(field(map, 'read')) ?? giveUp());
  const all = unlessNil(field(map, 'dirty')) ?? (read.kind === 'nil' ? read : field(read, 'm'));
  if (all.kind === 'nil') return assembledMap([], []);
  if (all.kind !== 'map') return giveUp();
  const pointers = all.values.map((entry) => {
    const pointer = entry.kind === 'missing' ? entry : (optionalField(entry, 'p') ?? target(entry));
    if (pointer.kind === 'nil' || pointer.kind === 'missing') return pointer;
    return (pointer.kind === 'unsafe' ? target(entry).hidden : contentsOf(pointer)) ?? giveUp();
  });
  // The pointer of an entry that was deleted is nil.
  const slots = pointers.flatMap(({ kind }, slot) => (kind === 'nil' ? [] : [slot]));
  const entries = assembledMap(
    slots.map((slot) => all.keys[slot]),
    slots.map((slot) => target(pointers[slot])),
  );
  return { ...entries, gap: all.gap };
}

function syncMapEntries(map: Value): MapValue {
  if (map.hidden) return map.hidden.kind === 'map' ? map.hidden : giveUp();
  const root = optionalField(map, 'm', 'root', 'v');
  if (!root) return entriesOfTwoMaps(map);
  return root.kind === 'nil' ? assembledMap([], []) : giveUp();
}

function storeSteps(map: Value, { code }: RecipeContext): Code[] {
  const entries = syncMapEntries(map);
  const steps = naturalOrder(entries).map((slot) => {
    const key = code(entries.keys[slot], 'typed');
    return isLeftOut(key)
      ? partly('', `an entry, as its key is ${key.what}`)
      : call('Store', key, code(entries.values[slot], 'typed'));
  });
  return entries.gap
    ? [...steps, partly('', `some entries (not read: ${entries.gap.detail})`)]
    : steps;
}

export const SYNC_MAP_TYPES: Library['types'] = {
  'sync.Map': {
    contents: { are: 'its entries', read: readHashTrie, of: syncMapEntries },
    literal: { uses: ['Store'], steps: storeSteps },
  },
  // Up to Go 1.19, an entry's pointer is an unsafe one.
  'sync.entry': {
    contents: {
      are: '',
      *read(entry, reader) {
        const address = addressIn(field(entry, 'p'));
        return address ? reader.pointer(yield* reader.type('*interface {}'), address) : undefined;
      },
    },
  },
};
