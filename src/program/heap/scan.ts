// Reads all pointers of a stopped program, as its collector would find them.

import { Refusal } from '../../session/adapter';
import type { Stack } from '../goroutines/stacks';
import type { PausedProgram } from '../paused-program';
import { headerSize, kindAt } from '../types/descriptor';
import { HeapGraph, WORD } from './graph';
import { addObjects } from './objects';
import type { Binary } from './objects';
import { readRoots } from './roots';
import type { ScannedGoroutine } from './roots';
import { readSpans } from './spans';

export interface Heap {
  graph: HeapGraph;
  goroutines: ScannedGoroutine[];
  binary: Binary;
  /** These words start an interface that has methods. */
  itabs: ReadonlySet<number>;
}

interface ScanOptions {
  /** The spans with pointers may have this many bytes. */
  maxBytes?: number;
  /** These stacks have been read at this stop, and go by the ids of their goroutines. */
  unwound?: ReadonlyMap<number, Stack>;
  onProgress?: (objects: number) => void;
}

/** It refuses if the heap is not one that Spew can scan. */
export async function scanHeap(
  program: PausedProgram,
  { maxBytes, unwound, onProgress }: ScanOptions = {},
): Promise<Heap> {
  const spans = await readSpans(program, maxBytes);
  const types = program.process.types.section;
  if (!types) throw new Refusal("the runtime's type descriptors cannot be read");
  const [start, end, itabs, roots] = await Promise.all([
    program.moduleField('text'),
    program.moduleField('etext'),
    itabsOf(program),
    readRoots(program, spans, unwound),
    program.constants.load([{ address: types.start, size: types.end - types.start }]),
  ]);
  const isTypeWord = (word: number): boolean => {
    if (word < types.start || word >= types.end) return word > 2 ** 20 && itabs.has(word);
    const block = program.constants.block(word, headerSize(WORD));
    // A number may lie in that range by chance, and seldom leads to a kind and a size.
    const kind = block && kindAt(block, word - block.start);
    return (
      itabs.has(word) ||
      (!!kind && kind !== 'invalid' && block.unsigned(word - block.start + 4, 4) === 0)
    );
  };
  const bytes = [
    ...spans.list.flatMap((each) => (each.hasPointers ? [each.bytes] : [])),
    ...roots.areas.map(({ size }) => size),
  ];
  const graph = new HeapGraph(
    spans,
    roots.areas,
    bytes.reduce((sum, each) => sum + each, 0) / WORD + spans.list.length,
    isTypeWord,
  );
  const binary = { code: { start, end }, types };
  await addObjects(program, graph, binary, onProgress);
  await roots.addTo(graph);
  graph.begin(graph.nodeCount);
  return { graph, goroutines: roots.goroutines, binary, itabs };
}

/** The runtime lists all itabs in one table: those of the linker, and those that it has made since. */
async function itabsOf({ delve, memory }: PausedProgram): Promise<Set<number>> {
  const [size, entries] = await Promise.all(
    ['"runtime".itabTable.size', '&"runtime".itabTable.entries'].map((each) => delve.number(each)),
  );
  const table = await memory.read(entries, size * WORD);
  return new Set(
    Array.from({ length: size }, (_, at) => Number(table.word(0, at))).filter(Boolean),
  );
}
