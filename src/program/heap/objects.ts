// Fetches the spans that hold pointers, a batch at a time, and keeps only their edges.

import { noteSlowStep, Pacer } from '../../base/pacer';
import { PAGE_BYTES } from '../memory/memory';
import type { Memory } from '../memory/memory';
import type { PausedProgram } from '../paused-program';
import { Clue, WORD, wordAt, wordsOf } from './graph';
import type { HeapGraph } from './graph';
import { maskOf } from './masks';
import type { Mask } from './masks';
import type { Span } from './spans';

const BATCH_BYTES = 4 << 20;
/** A large object is taken in pieces of this size, so that the thread can rest between them. */
const PIECE_BYTES = 128 << 10;
/** An object up to this size has its mask at the end of its span. A larger one starts with its type. */
const LARGEST_WITHOUT_HEADER = 512;
/** The Green Tea collector keeps its marks after the masks, in a span whose objects have at least 16 bytes. */
const INLINE_MARK_BYTES = 128;

export interface Binary {
  code: { start: number; end: number };
  types: { start: number; end: number };
}

interface Piece {
  span: Span;
  from: number;
  to: number;
}

export function batchesOf(spans: Span[]): Piece[][] {
  const batches: Piece[][] = [];
  let bytes = BATCH_BYTES;
  for (const span of spans.filter(({ hasPointers, largeType }) => hasPointers && largeType !== 0))
    for (let from = 0; from < span.bytes; from += PIECE_BYTES) {
      if (bytes >= BATCH_BYTES) [bytes, batches[batches.length]] = [0, []];
      const to = Math.min(from + PIECE_BYTES, span.bytes);
      batches[batches.length - 1].push({ span, from, to });
      bytes += to - from;
    }
  return batches;
}

export async function fetchBatch(program: PausedProgram, pieces: Piece[]): Promise<Memory> {
  const memory = program.passingMemory();
  const ranges = pieces.map(withNeighbours);
  const pages = new Set<number>();
  for (const { address, size } of ranges)
    for (let page = Math.floor(address / PAGE_BYTES); page * PAGE_BYTES < address + size; page++)
      pages.add(page);
  await memory.prefetch(pages);
  await memory.load(ranges);
  return memory;
}

/** An edge has the words on both sides of its pointer. */
function withNeighbours({ span, from, to }: Piece): { address: number; size: number } {
  const start = Math.max(0, from - WORD);
  return { address: span.start + start, size: Math.min(span.bytes, to + WORD) - start };
}

export async function addObjects(
  program: PausedProgram,
  graph: HeapGraph,
  binary: Binary,
  onProgress?: (objects: number) => void,
): Promise<void> {
  const hasInlineMarks =
    (await program.offsets('runtime.spanInlineMarkBits', ['marks'])) !== undefined;
  const [masks, pacer] = [new Map<number, Mask>(), new Pacer()];
  const batches = batchesOf(graph.spans.list);
  const fetch = (at: number): Promise<Memory> | undefined => {
    const fetching = batches[at] && fetchBatch(program, batches[at]);
    // If the scan ends first, nothing waits for this.
    fetching?.catch(() => {});
    return fetching;
  };
  for (let [at, next] = [0, fetch(0)]; next; at++) {
    const memory: Memory = await next;
    next = fetch(at + 1);
    for (const piece of batches[at]) {
      const { span } = piece;
      const { address, size } = withNeighbours(piece);
      const block = memory.block(address, size);
      const words = wordsOf(
        block?.bytes.subarray(address - block.start, address - block.start + size) ??
          memory.copy(address, size),
      );
      if (span.objectSize <= LARGEST_WITHOUT_HEADER)
        addSmall(graph, span, words, hasInlineMarks, binary);
      else
        for (let index = 0; index < span.count; index++) {
          const start = (index * span.objectSize) / WORD;
          const descriptor =
            graph.spans.allocated[span.first + index] && (span.largeType ?? wordAt(words, start));
          if (!descriptor) continue;
          if (!masks.has(descriptor)) masks.set(descriptor, await maskOf(program, descriptor));
          graph.begin(span.first + index);
          const { types } = binary;
          if (piece.from === 0 && descriptor >= types.start && descriptor < types.end)
            graph.addClue(Clue.Type, descriptor - types.start);
          addTyped(graph, piece, words, start, masks.get(descriptor) as Mask);
        }
      noteSlowStep();
      if (pacer.due()) await pacer.rest();
    }
    onProgress?.(batches[at][batches[at].length - 1].span.first);
  }
}

function addSmall(
  graph: HeapGraph,
  span: Span,
  words: Uint32Array,
  hasInlineMarks: boolean,
  { code }: Binary,
): void {
  const { bytes, objectSize, count, first } = span;
  const size = objectSize / WORD;
  const bits =
    (bytes - bytes / 64 - (hasInlineMarks && objectSize >= 16 ? INLINE_MARK_BYTES : 0)) / 4;
  const { allocated } = graph.spans;
  for (let index = 0; index < count; index++) {
    if (!allocated[first + index]) continue;
    graph.begin(first + index);
    for (let at = 0, word = index * size; at < size; at++, word++) {
      if ((words[bits + (word >>> 5)] >>> (word & 31)) & 1) graph.add(words, word, at * WORD);
      else if (at === 0 && wordAt(words, word) >= code.start && wordAt(words, word) < code.end)
        graph.addClue(Clue.Code, wordAt(words, word) - code.start);
    }
  }
}

/** The object starts at the word with the index `start` in its span, and its type repeats to its end. */
function addTyped(
  graph: HeapGraph,
  { span, from, to }: Piece,
  words: Uint32Array,
  start: number,
  { size, pointers }: Mask,
): void {
  const data = span.largeType === undefined ? start + 1 : start;
  const [first, end] = [from / WORD, Math.min(to / WORD, start + span.objectSize / WORD)];
  const shift = Math.max(0, first - 1);
  for (
    let base = data + Math.max(0, Math.floor((first - data) / size)) * size;
    base < end;
    base += size
  )
    for (let at = 0; at < pointers.length && base + pointers[at] < end; at++) {
      const word = base + pointers[at];
      if (word >= first) graph.add(words, word - shift, (word - start) * WORD);
    }
}
