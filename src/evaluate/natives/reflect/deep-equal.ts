import { addIfNew } from '../../../base/collections';
import { Boxed, Ref, Slice } from '../../runtime/data';
import type { Datum } from '../../runtime/data';
import { areEqual, keyOf } from '../../runtime/equality';
import { GoMap } from '../../runtime/maps';
import { step } from '../../runtime/run';
import { elementsOf } from '../../runtime/slices';

/** Compares as `reflect.DeepEqual` does. Two references that are met again count as equal. */
export function areDeeplyEqual(first: Datum, second: Datum): boolean {
  const pairs: [Datum, Datum][] = [[first, second]];
  const met = new Map<unknown, Set<unknown>>();
  const isSameOrVisited = (a: unknown, b: unknown): boolean => {
    const partners = met.get(a) ?? new Set([a]);
    met.set(a, partners);
    return !addIfNew(partners, b);
  };
  const pairUp = (a: Datum[], b: Datum[]): void =>
    a.forEach((part, index) => pairs.push([part, b[index]]));

  for (const [a, b] of pairs) {
    step();
    if (a instanceof Boxed && b instanceof Boxed) {
      if (a.type !== b.type) return false;
      pairs.push([a.value, b.value]);
    } else if (a instanceof Ref && b instanceof Ref) {
      // A struct and its first field share an address, so visited pairs are kept by `Ref`, not by address.
      if (keyOf(a) !== keyOf(b) && !isSameOrVisited(a, b)) pairs.push([a.get(), b.get()]);
    } else if (a instanceof Slice && b instanceof Slice) {
      if (a.length !== b.length) return false;
      if (a.length > 0 && !startAlike(a, b) && !isSameOrVisited(a, b))
        pairUp(elementsOf(a), elementsOf(b));
    } else if (a instanceof GoMap && b instanceof GoMap) {
      if (isSameOrVisited(a, b)) continue;
      if (a.size !== b.size) return false;
      for (const entry of a.unordered()) {
        const other = b.find(entry[0]);
        if (!other) return false;
        pairs.push([entry[1], other[1]]);
      }
    } else if (Array.isArray(a)) pairUp(a, b as Datum[]);
    else if (typeof a === 'function' || !areEqual(a, b)) return false;
  }
  return true;
}

function startAlike(a: Slice, b: Slice): boolean {
  return keyOf(new Ref(a.array, a.offset)) === keyOf(new Ref(b.array, b.offset));
}
