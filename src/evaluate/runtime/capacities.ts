// The capacity that a new slice gets. The runtime's rule is fixed. But the compiler may put a small
// slice in a buffer on the stack, so code that depends on the capacity of one is run both ways.

import { holdsPointers } from '../types/members';
import { extentOf } from '../types/spelling';
import type { Type } from '../types/types';
import { Slice, zeros } from './data';
import type { Aggregate, Datum } from './data';
import { allocate, currentRun } from './run';

/** The runtime rounds an allocation up to one of these sizes, and a larger one to whole pages. */
const SIZE_CLASSES =
  `8 16 24 32 48 64 80 96 112 128 144 160 176 192 208 224 240 256 288 320 352 384 416 448 480
512 576 640 704 768 896 1024 1152 1280 1408 1536 1792 2048 2304 2688 3072 3200 3456 4096 4864 5376
6144 6528 6784 6912 8192 9472 9728 10240 10880 12288 13568 14336 16384 18432 19072 20480 21760 24576
27264 28672 32768`
    .split(/\s+/)
    .map(Number);
const PAGE_BYTES = 8192;
/** On no system does the runtime allocate more bytes than this. */
const MAX_ALLOCATION = 2 ** 48;
/** The size of the elements is not looked up for a shorter slice. */
const SURELY_ALLOCATED = 2 ** 16;
/** A slice doubles up to this capacity, and grows more slowly from there. */
const DOUBLING_LIMIT = 256;
/** From Go 1.22 on, an object with pointers has a header if it has more words than a word has bits. */
const HEADER = { bytes: 8, firstGoMinor: 22 };
/** Go's stack buffer holds this many bytes, or this many runes for `[]rune(text)`. */
const STACK_BUFFER = 32;

/** Tells whether the runtime would try to allocate this many elements, where it might panic at once. */
export function canAllocate(count: number, elem: Type): boolean {
  if (count >= 0 && count < SURELY_ALLOCATED) return true;
  const { wordSize } = currentRun().program;
  const bytes = count * extentOf(elem, wordSize).size;
  return count >= 0 && count <= 2 ** (8 * wordSize - 1) && bytes <= MAX_ALLOCATION;
}

/** Gives the capacity of a slice that has outgrown its old one. */
export function grownCapacity(old: number, needed: number, elem: Type): number {
  let capacity = needed > 2 * old ? needed : old < DOUBLING_LIMIT ? 2 * old : old;
  while (capacity < needed) capacity += Math.floor((capacity + 3 * DOUBLING_LIMIT) / 4);
  const { wordSize, build } = currentRun().program;
  const { size } = extentOf(elem, wordSize);
  if (size === 0) return needed;
  const bytes = capacity * size;
  const hasHeader = bytes > 8 * wordSize ** 2 && build.goMinor >= HEADER.firstGoMinor;
  const header = hasHeader && holdsPointers(elem) ? HEADER.bytes : 0;
  const sizeClass = SIZE_CLASSES.find((each) => each >= bytes + header);
  return Math.floor(
    (sizeClass ? sizeClass - header : Math.ceil(bytes / PAGE_BYTES) * PAGE_BYTES) / size,
  );
}

/** Gives the slice that `[]byte(text)` or `[]rune(text)` makes of a string that is not a constant. */
export function convertedSlice(items: Aggregate, elem: Type): Slice {
  // From 25 bytes up the heap gives 32 too. But bytes that are only read may be the string's own,
  // with no spare capacity.
  const mayBeShared = elem.kind === 'uint8' && items.length > STACK_BUFFER - SIZE_CLASSES[0];
  return guessedSlice(items, elem, mayBeShared ? items.length : STACK_BUFFER);
}

/** Gives the slice that `append` to a slice with no capacity makes in an optimised build. */
export function firstAppended(items: Aggregate, elem: Type): Slice {
  const { size } = extentOf(elem, currentRun().program.wordSize);
  return guessedSlice(items, elem, size && Math.floor(STACK_BUFFER / size));
}

function guessedSlice(items: Aggregate, elem: Type, onStack: number): Slice {
  const { choices, guessedCapacities } = currentRun();
  const { length } = items;
  const onHeap = length && grownCapacity(0, length, elem);
  const mayBeOnStack = length <= onStack;
  const capacity = mayBeOnStack && choices.usesStackBuffers ? onStack : onHeap;
  const array = items.concat(zeros(elem, capacity - length));
  if (mayBeOnStack && onStack !== onHeap) {
    allocate(4);
    guessedCapacities.add(array);
  }
  return new Slice(array, 0, length, capacity);
}

/** Gives a slice's capacity to code whose result may depend on it. */
export function capacityOf(datum: Datum): number {
  const slice = datum as Slice | null;
  const run = currentRun();
  // An `ImportedSlice` is skipped, since asking for its array would copy it from the snapshot.
  if (slice?.constructor === Slice && run.guessedCapacities.has(slice.array))
    run.hasUsedGuessedCapacity = true;
  return slice?.capacity ?? 0;
}
