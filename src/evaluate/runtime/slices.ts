import { decline } from '../declined';
import type { Type } from '../types/types';
import { capacityOf, grownCapacity } from './capacities';
import { copyOf, markUnread, Slice, store, zeros } from './data';
import type { Aggregate, Datum } from './data';
import { boundsPanic } from './panics';
import { allocate, chargeScan } from './run';
import { bytesOf } from './text';

export function sliceOver(array: Aggregate): Slice {
  return new Slice(array, 0, array.length, array.length);
}

export function lengthOf(slice: Datum): number {
  return (slice as Slice | null)?.length ?? 0;
}

/** Gives a slice's elements in a new list. Aggregates among them are not copied. */
export function elementsOf(datum: Datum): Aggregate {
  const slice = datum as Slice | null;
  if (!slice?.length) return [];
  chargeScan(slice.length);
  return slice.array.slice(slice.offset, slice.offset + slice.length);
}

/** Appends as Go does: in place if the capacity allows, and else in a larger copy. */
export function append(datum: Datum, items: Aggregate, elem: Type): Slice | null {
  const slice = datum as Slice | null;
  if (items.length === 0) return slice;
  const length = lengthOf(slice) + items.length;
  if (slice && length <= capacityOf(slice)) {
    const { array, offset } = slice;
    chargeScan(items.length);
    if (offset + length > array.length) allocate(items.length);
    for (let at = 0; at < items.length; at++) store(array, offset + slice.length + at, items[at]);
    return new Slice(array, offset, length, slice.capacity);
  }
  const capacity = grownCapacity(slice?.capacity ?? 0, length, elem);
  allocate(length);
  const kept = elementsOf(slice);
  const array = (elem.isAggregate ? kept.map(copyOf) : kept).concat(
    items,
    zeros(elem, capacity - length),
  );
  return new Slice(array, 0, length, capacity);
}

/** Copies as the built-in function does. The two may overlap, and the source may be a string. */
export function copyInto(target: Datum, source: Datum): number {
  const count = Math.min(lengthOf(target), lengthOf(source));
  if (count === 0) return 0;
  const { array, offset } = target as Slice;
  const items =
    typeof source === 'string'
      ? bytesOf(source.slice(0, count))
      : elementsOf(reslice(source, 0, count));
  const copies = Array.isArray(items[0]) ? items.map(copyOf) : items;
  for (let at = 0; at < count; at++) store(array, offset + at, copies[at]);
  return count;
}

/** `limit` is what the runtime calls the bound in its panic: a length, or a slice's capacity. */
export function checkBounds(
  low: number,
  high: number,
  max: number | undefined,
  size: number,
  limit: 'length' | 'capacity',
): void {
  const fail = (bounds: string): never => boundsPanic(`slice bounds out of range ${bounds}`);
  if (max === undefined) {
    if (high < 0 || high > size) fail(`[:${high}]${high < 0 ? '' : ` with ${limit} ${size}`}`);
    if (low < 0 || low > high) fail(`[${low}:${low < 0 ? '' : high}]`);
    return;
  }
  if (max < 0 || max > size) fail(`[::${max}]${max < 0 ? '' : ` with ${limit} ${size}`}`);
  if (high < 0 || high > max) fail(`[:${high}:${high < 0 ? '' : max}]`);
  if (low < 0 || low > high) fail(`[${low}:${low < 0 ? '' : high}:]`);
}

function beyondLength(): never {
  return decline('it reads a slice beyond its length');
}

export function reslice(
  datum: Datum,
  low: number,
  high: number,
  max?: number,
  limit: 'length' | 'capacity' = 'capacity',
): Slice | null {
  const slice = datum as Slice | null;
  const isWithin = high >= 0 && (max ?? high) <= lengthOf(slice);
  checkBounds(low, high, max, isWithin ? (slice?.capacity ?? 0) : capacityOf(slice), limit);
  if (!slice) return null;
  const { array, offset } = slice;
  // A snapshot holds a slice's elements, and nothing of its spare capacity.
  for (let at = array.length; at < offset + high; at++) markUnread(array, at, beyondLength);
  return new Slice(array, offset + low, high - low, (max ?? slice.capacity) - low);
}
