// Lists the heap's spans, and numbers the objects in them.

import { Pacer } from '../../base/pacer';
import { byteSize } from '../../base/byte-size';
import { Refusal } from '../../session/adapter';
import type { PausedProgram } from '../paused-program';

/** These are the releases whose heap Spew knows. */
const RELEASES = [26, 27];
const MAX_BYTES_WITH_POINTERS = 1 << 30;
const MAX_OBJECTS = 50_000_000;
const [PAGE_BYTES, PAGES_PER_ARENA] = [8192, 8192];
const ARENA_BYTES = PAGE_BYTES * PAGES_PER_ARENA;
const OBJECTS_PER_RUN = 32;
const SPANS_PER_BATCH = 8192;
const IN_USE = 1;
const FIELDS = [
  'startAddr',
  'npages',
  'freeindex',
  'nelems',
  'allocBits',
  'spanclass',
  'state',
  'elemsize',
  'specials',
  'largeType',
];
export const NOWHERE = 0xffffffff;

export class HeapTooLarge extends Refusal {}

export interface Span {
  start: number;
  bytes: number;
  objectSize: number;
  count: number;
  /** This is the number of the span's first object. */
  first: number;
  hasPointers: boolean;
  /** A span of one large object has the descriptor of its type here. The others have `undefined`. */
  largeType?: number;
  /** The list of the span's finalizers and cleanups starts here. */
  specials: number;
  freeIndex: number;
  allocationBits: number;
}

export class Spans {
  readonly objectCount: number;
  /** This has 1 for each object that is allocated. Garbage that has not been swept is among those. */
  readonly allocated: Uint8Array;
  /** `objectAt` leaves the address's distance from the start of its object here. */
  interior = 0;
  /** Each page has the index of its span, plus one. */
  private readonly arenas = new Map<number, Uint32Array>();
  private lastArena = -1;
  private lastPages?: Uint32Array;
  /** Pointers lead all over the heap, so these copies of the spans' fields lie close enough to stay in the processor's cache. */
  private readonly starts: Float64Array;
  private readonly sizes: Float64Array;
  /** This ends with the number of all objects. */
  private readonly firsts: Uint32Array;
  /** Each run of objects has the index of the span that has its first. */
  private readonly runs: Uint32Array;

  /** `list` is in the order of addresses. */
  constructor(readonly list: Span[]) {
    let count = 0;
    [this.starts, this.sizes] = [new Float64Array(list.length), new Float64Array(list.length)];
    this.firsts = new Uint32Array(list.length + 1);
    list.forEach((span, index) => {
      this.starts[index] = span.start;
      this.sizes[index] = span.objectSize;
      this.firsts[index] = span.first = count;
      count += span.count;
      for (let at = span.start; at < span.start + span.bytes; at += PAGE_BYTES) {
        const arena = Math.floor(at / ARENA_BYTES);
        if (!this.arenas.has(arena)) this.arenas.set(arena, new Uint32Array(PAGES_PER_ARENA));
        (this.arenas.get(arena) as Uint32Array)[(at - arena * ARENA_BYTES) / PAGE_BYTES] =
          index + 1;
      }
    });
    this.firsts[list.length] = this.objectCount = count;
    this.allocated = new Uint8Array(count);
    this.runs = new Uint32Array(Math.ceil(count / OBJECTS_PER_RUN));
    for (let run = 0, index = 0; run < this.runs.length; run++) {
      while (this.firsts[index + 1] <= run * OBJECTS_PER_RUN) index++;
      this.runs[run] = index;
    }
  }

  /** Gives the allocated object that holds an address, or `NOWHERE`. */
  objectAt(address: number): number {
    const arena = Math.floor(address / ARENA_BYTES);
    if (arena !== this.lastArena) {
      this.lastArena = arena;
      this.lastPages = this.arenas.get(arena);
    }
    const number = this.lastPages
      ? this.lastPages[((address - arena * ARENA_BYTES) / PAGE_BYTES) | 0]
      : 0;
    if (number === 0) return NOWHERE;
    const offset = address - this.starts[number - 1];
    const size = this.sizes[number - 1];
    const index = (offset / size) | 0;
    const object = this.firsts[number - 1] + index;
    this.interior = offset - index * size;
    return object < this.firsts[number] && this.allocated[object] ? object : NOWHERE;
  }

  spanOf(object: number): Span {
    return this.list[this.indexOf(object)];
  }

  startOf(object: number): number {
    const index = this.indexOf(object);
    return this.starts[index] + (object - this.firsts[index]) * this.sizes[index];
  }

  sizeOf(object: number): number {
    return this.sizes[this.indexOf(object)];
  }

  private indexOf(object: number): number {
    let index = this.runs[(object / OBJECTS_PER_RUN) | 0];
    while (this.firsts[index + 1] <= object) index++;
    return index;
  }
}

/** It refuses at once if the heap is not one that Spew can scan. `maxBytes` bounds the spans with pointers. */
export async function readSpans(
  program: PausedProgram,
  maxBytes = MAX_BYTES_WITH_POINTERS,
): Promise<Spans> {
  const { delve, machine, process } = program;
  if (!RELEASES.includes(process.toolchainMinor ?? 0))
    throw new Refusal(
      `Spew knows the heaps of Go ${RELEASES.map((minor) => `1.${minor}`).join(' and ')}, and this program was built with ${process.toolchainMinor ? `Go 1.${process.toolchainMinor}` : 'another release'}`,
    );
  if (machine.wordSize !== 8 || !machine.littleEndian)
    throw new Refusal('Spew knows only the heaps of 64-bit, little-endian programs');
  if (!delve.canReadMemory) throw new Refusal('that needs Delve 1.26 or later');
  if (maxBytes <= 0) throw new HeapTooLarge('its stacks are too large');
  const [offsets, all] = await Promise.all([
    program.offsets('runtime.mspan', FIELDS),
    program.fixedAddress('&"runtime".mheap_.allspans'),
  ]);
  if (!offsets || typeof all !== 'number')
    throw new Refusal('the runtime keeps its spans in a way that Spew does not know');
  const [
    start,
    pages,
    freeIndex,
    count,
    allocationBits,
    spanClass,
    state,
    objectSize,
    specials,
    largeType,
  ] = offsets;
  const memory = program.passingMemory();
  const header = await memory.read(all, 16);
  const pointers = await memory.read(Number(header.word(0)), Number(header.word(8)) * 8);
  const records = Array.from({ length: pointers.bytes.length / 8 }, (_, at) => ({
    address: Number(pointers.word(0, at)),
    size: Math.max(...offsets) + 8,
  }));
  const [list, pacer] = [[] as Span[], new Pacer()];
  let [withPointers, objects] = [0, 0];
  for (const [at, { address }] of records.entries()) {
    if (at % SPANS_PER_BATCH === 0) await memory.load(records.slice(at, at + SPANS_PER_BATCH));
    if (pacer.due()) await pacer.rest();
    if (memory.number(address + state, 1) !== IN_USE) continue;
    const kind = memory.number(address + spanClass, 1);
    const span: Span = {
      start: memory.number(address + start),
      bytes: memory.number(address + pages) * PAGE_BYTES,
      objectSize: memory.number(address + objectSize),
      count: memory.number(address + count, 2),
      first: 0,
      hasPointers: (kind & 1) === 0,
      largeType: kind >> 1 === 0 ? memory.number(address + largeType) : undefined,
      specials: memory.number(address + specials),
      freeIndex: memory.number(address + freeIndex, 2),
      allocationBits: memory.number(address + allocationBits),
    };
    list.push(span);
    objects += span.count;
    if (span.hasPointers) withPointers += span.bytes;
  }
  if (withPointers > maxBytes)
    throw new HeapTooLarge(
      `it has ${byteSize(withPointers)} of memory with pointers, and Spew scans at most ${byteSize(maxBytes)}`,
    );
  if (objects > MAX_OBJECTS)
    throw new Refusal(
      `it has room for more than ${MAX_OBJECTS.toLocaleString('en')} objects, which is as many as Spew scans`,
    );
  await pacer.rest();
  const spans = new Spans(list.sort((a, b) => a.start - b.start));
  const bitsOf = (span: Span): { address: number; size: number } => ({
    address: span.allocationBits,
    size: Math.ceil(span.count / 8),
  });
  await memory.load(list.filter((span) => span.freeIndex < span.count).map(bitsOf));
  for (const span of list) {
    if (pacer.due()) await pacer.rest();
    spans.allocated.fill(1, span.first, span.first + span.freeIndex);
    if (span.freeIndex >= span.count) continue;
    const bits = memory.copy(span.allocationBits, bitsOf(span).size);
    for (let at = span.freeIndex; at < span.count; at++)
      spans.allocated[span.first + at] = (bits[at >> 3] >> (at & 7)) & 1;
  }
  return spans;
}
