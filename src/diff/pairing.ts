// Which member of one list or map stands for which member of another.

import { diffArrays } from 'diff';
import { naturalOrder } from '../snapshot/values/key-order';
import { fingerprint } from '../snapshot/sharing/fingerprint';
import type { MapValue, Value } from '../snapshot/values/values';

/** A slot on each side, or on one. */
export type Pairing = [old: number | undefined, current: number | undefined];

/** Lists that differ by more are compared by position. */
const MAX_EDITS = 1000;

/**
 * How many pointers are followed to tell members apart. What is left over is tried again with fewer,
 * as members that point back to a changed parent all look changed from afar.
 */
const LOOKS = [2, 1, 0];

/** Pairs elements that look alike, and between those, by position. */
export function* pairElements(a: Value[], b: Value[], canShift: boolean): Generator<Pairing> {
  yield* stretch(0, a.length, 0, b.length, canShift ? LOOKS : []);

  function* stretch(
    old: number,
    oldEnd: number,
    current: number,
    currentEnd: number,
    [hops, ...nearer]: number[],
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
    for (const run of diffArrays(printsA, printsB, { maxEditLength: MAX_EDITS }) ?? []) {
      if (run.removed) removed += run.count;
      else if (run.added) added += run.count;
      else {
        yield* stretch(old, (old += removed), current, (current += added), nearer);
        yield* stretch(old, (old += run.count), current, (current += run.count), []);
        [removed, added] = [0, 0];
      }
    }
    yield* stretch(old, oldEnd, current, currentEnd, nearer);
  }
}

/** Pairs entries by key, in the second map's order. Those of the first that are left come last. */
export function pairEntries(a: MapValue, b: MapValue): Pairing[] {
  const pairs = naturalOrder(b).map((slot): Pairing => [undefined, slot]);
  const left = new Set(naturalOrder(a));
  // With no pointer followed, any two pointers would be the same key.
  for (const hops of LOOKS.filter(Boolean)) {
    const byPrint = new Map<string, number[]>();
    for (const slot of [...left].reverse()) {
      const print = fingerprint(a.keys[slot], hops);
      if (!byPrint.get(print)?.push(slot)) byPrint.set(print, [slot]);
    }
    for (const pair of pairs) {
      pair[0] ??= byPrint.get(fingerprint(b.keys[pair[1] as number], hops))?.pop();
      left.delete(pair[0] ?? -1);
    }
  }
  return pairs.concat([...left].map((slot) => [slot, undefined]));
}
