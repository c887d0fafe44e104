import { decline } from '../declined';
import { extentOf } from '../types/spelling';
import type { Type } from '../types/types';
import { copyOf, Slice, store, zeros } from './data';
import type { Aggregate, Datum } from './data';
import { runtimePanic } from './panics';
import { allocate, currentRun, scan } from './run';
import { bytesOf } from './text';

/** The runtime rounds an allocation up to one of these sizes, and a larger one to whole pages. */
const SIZE_CLASSES =
  `8 16 24 32 48 64 80 96 112 128 144 160 176 192 208 224 240 256 288 320 352 384 416 448 480
512 576 640 704 768 896 1024 1152 1280 1408 1536 1792 2048 2304 2688 3072 3200 3456 4096 4864 5376
6144 6528 6784 6912 8192 9472 9728 10240 10880 12288 13568 14336 16384 18432 19072 20480 21760 24576
27264 28672 32768`
    .split(/\s+/)
    .map(Number);
const PAGE_BYTES = 8192;
/** A slice doubles up to this capacity, and grows more slowly from there. */
const DOUBLING_LIMIT = 256;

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
  scan(slice.length);
  return slice.array.slice(slice.offset, slice.offset + slice.length);
}

/** Appends as the runtime does: in place if there is room, and else in a larger copy. */
export function append(datum: Datum, items: Aggregate, elem: Type): Slice | null {
  const slice = datum as Slice | null;
  if (items.length === 0) return slice;
  const length = lengthOf(slice) + items.length;
  if (slice && length <= slice.capacity) {
    const { array, offset } = slice;
    for (let at = 0; at < items.length; at++) store(array, offset + slice.length + at, items[at]);
    return new Slice(array, offset, length, slice.capacity);
  }
  const capacity = grownCapacity(
    slice?.capacity ?? 0,
    length,
    extentOf(elem, currentRun().program.wordSize).size,
  );
  allocate(length);
  const array = (copyOf(elementsOf(slice)) as Aggregate).concat(
    items,
    zeros(elem, capacity - length),
  );
  return new Slice(array, 0, length, capacity);
}

function grownCapacity(old: number, needed: number, size: number): number {
  if (size === 0) return needed;
  let capacity = needed > 2 * old ? needed : old < DOUBLING_LIMIT ? 2 * old : old;
  while (capacity < needed) capacity += Math.floor((capacity + 3 * DOUBLING_LIMIT) / 4);
  const bytes = capacity * size;
  return Math.floor(
    (SIZE_CLASSES.find((each) => each >= bytes) ?? Math.ceil(bytes / PAGE_BYTES) * PAGE_BYTES) /
      size,
  );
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
  const fail = (bounds: string): never => runtimePanic(`slice bounds out of range ${bounds}`);
  if (max === undefined) {
    if (high < 0 || high > size) fail(`[:${high}]${high < 0 ? '' : ` with ${limit} ${size}`}`);
    if (low < 0 || low > high) fail(`[${low}:${low < 0 ? '' : high}]`);
    return;
  }
  if (max < 0 || max > size) fail(`[::${max}]${max < 0 ? '' : ` with ${limit} ${size}`}`);
  if (high < 0 || high > max) fail(`[:${high}:${high < 0 ? '' : max}]`);
  if (low < 0 || low > high) fail(`[${low}:${low < 0 ? '' : high}:]`);
}

export function reslice(
  datum: Datum,
  low: number,
  high: number,
  max?: number,
  limit: 'length' | 'capacity' = 'capacity',
): Slice | null {
  const slice = datum as Slice | null;
  checkBounds(low, high, max, slice?.capacity ?? 0, limit);
  if (!slice) return null;
  const { array, offset } = slice;
  // A snapshot holds a slice's elements, and nothing of its spare capacity.
  if (offset + high > array.length) decline('it reads a slice beyond its length');
  return new Slice(array, offset + low, high - low, (max ?? slice.capacity) - low);
}
