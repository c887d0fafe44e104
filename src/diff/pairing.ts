// This module decides which member of one list or map corresponds to which member of another.
//
// Members are recognised by their fingerprints. A diff of two lists' fingerprints pairs the runs
// that are equal. Each stretch between those runs is diffed again with shallower fingerprints, and
// what is left at the end is paired by position. Map entries are paired by their keys'
// fingerprints, again from deep to shallow.

import { diffArrays } from 'diff';
import { appendTo } from '../base/collections';
import { fingerprint } from '../snapshot/sharing/fingerprint';
import { naturalOrder } from '../snapshot/values/key-order';
import type { MapValue, Value } from '../snapshot/values/values';

/** A member's slot on each side. One is undefined if the member was added or removed. */
export type Pairing = [old: number | undefined, current: number | undefined];

interface Run {
  count: number;
  added?: boolean;
  removed?: boolean;
}

/** Lists that differ by more edits than this are compared by position. */
export const MAX_EDITS = 1000;

/**
 * A fingerprint follows this many pointers in each round. Later rounds follow fewer, because
 * members that point back to a changed parent all look changed in a deep fingerprint.
 */
const FINGERPRINT_DEPTHS = [2, 1, 0];

/**
 * Pairs the elements that look alike, and pairs those between them by position. With `prefersPosition`,
 * elements shift only if that takes fewer edits, which it does not within a run of equal ones.
 */
export function* pairElements(
  a: Value[],
  b: Value[],
  canShift: boolean,
  prefersPosition = false,
): Generator<Pairing> {
  yield* pairRange(0, a.length, 0, b.length, canShift ? FINGERPRINT_DEPTHS : []);

  function* pairRange(
    old: number,
    oldEnd: number,
    current: number,
    currentEnd: number,
    [hops, ...shallower]: number[],
  ): Generator<Pairing> {
    if (hops === undefined || old === oldEnd || current === currentEnd) {
      while (old < oldEnd || current < currentEnd)
        yield [old < oldEnd ? old++ : undefined, current < currentEnd ? current++ : undefined];
      return;
    }
    const [printsA, printsB] = [a.slice(old, oldEnd), b.slice(current, currentEnd)].map((items) =>
      items.map((item) => fingerprint(item, hops)),
    );
    let [removed, added] = [0, 0];
    const unshifted = prefersPosition ? runsByPosition(printsA, printsB) : undefined;
    const maxEditLength = Math.min(MAX_EDITS, (unshifted?.edits ?? Infinity) - 1);
    const shifted = maxEditLength > 0 ? diffArrays(printsA, printsB, { maxEditLength }) : undefined;
    for (const run of shifted ?? unshifted?.runs ?? []) {
      if (run.removed) removed += run.count;
      else if (run.added) added += run.count;
      else {
        yield* pairRange(old, (old += removed), current, (current += added), shallower);
        yield* pairRange(old, (old += run.count), current, (current += run.count), []);
        [removed, added] = [0, 0];
      }
    }
    yield* pairRange(old, oldEnd, current, currentEnd, shallower);
  }
}

/** Gives the runs of a diff in which no element shifts, and counts its edits. */
function runsByPosition(a: string[], b: string[]): { runs: Run[]; edits: number } {
  const runs: Run[] = [];
  let edits = Math.abs(a.length - b.length);
  for (let from = 0, to = 0; from < a.length && from < b.length; from = to) {
    const isEqual = a[from] === b[from];
    while (to < a.length && to < b.length && (a[to] === b[to]) === isEqual) to++;
    const count = to - from;
    runs.push(
      ...(isEqual
        ? [{ count }]
        : [
            { count, removed: true },
            { count, added: true },
          ]),
    );
    if (!isEqual) edits += 2 * count;
  }
  return { runs, edits };
}

/** Pairs entries by key, in the second map's order. Those that only the first has come last. */
export function pairEntries(a: MapValue, b: MapValue): Pairing[] {
  const pairs = naturalOrder(b).map((slot): Pairing => [undefined, slot]);
  const left = new Set(naturalOrder(a));
  // With no pointer followed, any two pointers would be the same key.
  for (const hops of FINGERPRINT_DEPTHS.filter(Boolean)) {
    const byPrint = new Map<string, number[]>();
    for (const slot of [...left].reverse()) {
      const print = fingerprint(a.keys[slot], hops);
      appendTo(byPrint, print, slot);
    }
    for (const pair of pairs) {
      pair[0] ??= byPrint.get(fingerprint(b.keys[pair[1] as number], hops))?.pop();
      left.delete(pair[0] ?? -1);
    }
  }
  return pairs.concat([...left].map((slot) => [slot, undefined]));
}
