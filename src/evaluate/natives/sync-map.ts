// `sync.Map`, as a plain map kept beside the struct. The program's own entries come from the snapshot.

import { contentsOf } from '../../libraries/contents';
import { decline } from '../declined';
import { follow, markUnread } from '../runtime/data';
import type { Datum, Func } from '../runtime/data';
import { areEqual } from '../runtime/equality';
import { Importer } from '../runtime/importer';
import { GoMap } from '../runtime/maps';
import { nilPanic } from '../runtime/panics';
import { callPausably, PAUSED, pauseFor } from '../runtime/pausing';
import { currentRun, step } from '../runtime/run';
import { syntaxOf } from '../types/spelling';
import { structAt, withPrefixes } from './native';
import type { Natives } from './native';

function isZero(datum: Datum): boolean {
  return Array.isArray(datum) ? datum.every(isZero) : !datum;
}

function entriesOf(pointer: Datum): GoMap {
  const struct = structAt(pointer);
  const known = currentRun().writtenSyncMaps.get(struct);
  if (known || isZero(struct)) return known ?? new GoMap();
  const { memory, program } = currentRun();
  const { address } = follow(pointer);
  const type = syntaxOf(program.namedType('sync', 'Map'));
  const unreadable = (): never => decline('it uses a sync.Map whose entries Spew cannot all read');
  const request = {
    kind: 'address',
    address: address || unreadable(),
    type,
    withContents: true,
  } as const;
  const root = memory.snapshotOf(request)?.root;
  const contents = (root && contentsOf(root)) ?? unreadable();
  return new Importer(memory.of(request)).datum(contents) as GoMap;
}

function forWriting(pointer: Datum): GoMap {
  const [struct, map] = [structAt(pointer), entriesOf(pointer)];
  const { writtenSyncMaps } = currentRun();
  if (!writtenSyncMaps.has(struct))
    // The fields no longer tell what the map holds, so neither they nor a copy may be used.
    markUnread(struct, struct.length - 1, () =>
      decline('it copies a sync.Map that it has changed'),
    );
  writtenSyncMaps.set(struct, map);
  return map;
}

function load([pointer, key]: Datum[]): [Datum, boolean] {
  const entry = entriesOf(pointer).find(key);
  return entry ? [entry[1], true] : [null, false];
}

function holds([pointer, key, wanted]: Datum[]): boolean {
  const [value, isThere] = load([pointer, key]);
  return isThere && areEqual(value, wanted);
}

function swap([pointer, key, value]: Datum[]): Datum {
  const old = load([pointer, key]);
  forWriting(pointer).set(key, value);
  return old;
}

function loadAndDelete([pointer, key]: Datum[]): Datum {
  const old = load([pointer, key]);
  forWriting(pointer).delete(key);
  return old;
}

export const SYNC_MAP_NATIVES: Natives = withPrefixes(['sync.Map'], {
  Load: load,
  Swap: swap,
  Store: (args) => void swap(args),
  LoadAndDelete: loadAndDelete,
  Delete: (args) => void loadAndDelete(args),
  Clear: ([pointer]) => forWriting(pointer).clear(),
  LoadOrStore(args) {
    const old = load(args);
    if (!old[1]) swap(args);
    return old[1] ? old : [args[2], false];
  },
  CompareAndSwap(args) {
    const isSame = holds(args);
    if (isSame) swap([args[0], args[1], args[3]]);
    return isSame;
  },
  CompareAndDelete(args) {
    const isSame = holds(args);
    if (isSame) loadAndDelete(args);
    return isSame;
  },
  Range([pointer, visit]) {
    const entries = entriesOf(pointer).range();
    const visitRest = (_: unknown, goesOn: Datum): Datum => {
      for (let next; goesOn && !(next = entries.next()).done;) {
        step();
        goesOn = callPausably((visit as Func | null) ?? nilPanic(), [...next.value]);
        if (goesOn === PAUSED) return pauseFor(visitRest, undefined);
      }
      return undefined;
    };
    return visitRest(undefined, true);
  },
});
