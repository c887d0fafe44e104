// Adds what the collector starts from: the packages' data, the stacks, the registers and the finalizers.

import { noteSlowStep, Pacer } from '../../base/pacer';
import { readGoroutines, STATUS } from '../goroutines/records';
import type { GoroutineRecord } from '../goroutines/records';
import { readStacks } from '../goroutines/stacks';
import type { Stack } from '../goroutines/stacks';
import { isAddress } from '../memory/memory';
import type { PausedProgram } from '../paused-program';
import { Certainty, WORD, wordAt, wordsOf } from './graph';
import type { Area, HeapGraph } from './graph';
import { bitsAt } from './masks';
import { registerWords } from './registers';
import type { Spans } from './spans';
import { asParked, stackMapOf } from './stack-maps';
import type { StackMap } from './stack-maps';

const MAX_MODULES = 1000;
const STACKS_PER_BATCH = 1024;
/** A finalizer and a cleanup have these kinds, and their pointers among the words after the first three. */
const [FINALIZER, CLEANUP, SPECIAL_WORDS] = [2, 7, 6];

export interface ScannedGoroutine {
  /** The stack pointer and the instruction are those of the goroutine's innermost frame, also if it is on a thread. */
  record: GoroutineRecord;
  stack: Stack;
  /** This is the node of its stack. */
  node: number;
}

interface Roots {
  areas: Area[];
  goroutines: ScannedGoroutine[];
  addTo(graph: HeapGraph): Promise<void>;
}

/** `unwound` has the stacks that have been read at this stop, by the ids of their goroutines. */
export async function readRoots(
  program: PausedProgram,
  spans: Spans,
  unwound?: ReadonlyMap<number, Stack>,
): Promise<Roots> {
  const [segments, finalizers, listed] = [
    await segmentsOf(program),
    await specialWords(program, spans),
    await readGoroutines(program),
  ];
  const records: GoroutineRecord[] = [];
  for (const record of listed)
    records.push(record.status === STATUS.running ? await asParked(program, record) : record);
  // The stack that Delve lists for a goroutine on a thread has no places of frames.
  const stacks = listed.map(({ id, status }) =>
    status === STATUS.running ? undefined : unwound?.get(id),
  );
  const others = (
    await readStacks(
      program,
      records.filter((_, at) => !stacks[at]),
    )
  ).reverse();
  const loose = [
    { kind: 'finalizers', bytes: finalizers },
    {
      kind: 'a register',
      bytes: await registerWords(
        program,
        records.filter((each) => each.isInterrupted),
      ),
    },
  ] as const;
  const first = spans.objectCount + segments.length + loose.length;
  const goroutines = records.map((record, at) => ({
    record,
    stack: stacks[at] ?? (others.pop() as Stack),
    node: first + at,
  }));
  const areas: Area[] = [
    ...segments.map(({ area }) => area),
    ...loose.map(({ kind, bytes }) => ({ kind, start: 0, size: bytes.length })),
    ...records.map(({ sp, stackEnd }): Area => ({
      kind: 'stack',
      start: sp,
      size: Math.max(0, stackEnd - sp),
    })),
  ];
  const addTo = async (graph: HeapGraph): Promise<void> => {
    for (const [at, { area, pointers }] of segments.entries()) {
      const words = wordsOf((await program.passingMemory().read(area.start, area.size)).bytes);
      graph.begin(spans.objectCount + at);
      for (const index of pointers) graph.add(words, index, index * WORD);
    }
    for (const [at, { bytes }] of loose.entries()) {
      const words = wordsOf(bytes);
      graph.begin(first - loose.length + at);
      for (let index = 0; index < bytes.length / WORD; index++)
        graph.add(words, index, index * WORD);
    }
    await addStacks(program, graph, goroutines);
  };
  return { areas, goroutines, addTo };
}

/** Each plugin is a further module. */
async function segmentsOf(program: PausedProgram): Promise<{ area: Area; pointers: number[] }[]> {
  const segments: { area: Area; pointers: number[] }[] = [];
  for (
    let module = '"runtime".firstmoduledata', count = 0;
    count < MAX_MODULES;
    count++, module += '.next'
  ) {
    const field = (name: string): Promise<number> => program.delve.number(`${module}.${name}`);
    for (const name of ['data', 'bss']) {
      const [start, end, bits, mask] = await Promise.all(
        [name, `e${name}`, `gc${name}mask.n`, `gc${name}mask.bytedata`].map(field),
      );
      const size = Math.floor((end - start) / WORD) * WORD;
      const pointers = await bitsAt(program.memory, mask, Math.min(bits, size / WORD));
      segments.push({ area: { kind: 'package data', start, size }, pointers });
    }
    if ((await field('next')) === 0) break;
  }
  return segments;
}

async function specialWords(program: PausedProgram, { list }: Spans): Promise<Buffer> {
  const [memory, found, seen] = [program.passingMemory(), [] as Buffer[], new Set<number>()];
  const size = SPECIAL_WORDS * WORD;
  for (
    let round = list.map(({ specials }) => specials);
    (round = round.filter((each) => isAddress(each) && !seen.has(each))).length > 0;
  ) {
    await memory.load(round.map((address) => ({ address, size })));
    for (const address of round) {
      seen.add(address);
      const kind = memory.number(address + 2 * WORD, 1);
      if (kind === FINALIZER || kind === CLEANUP)
        found.push(memory.copy(address + 3 * WORD, size - 3 * WORD));
    }
    round = round.map((address) => memory.number(address));
  }
  return Buffer.concat(found);
}

async function addStacks(
  program: PausedProgram,
  graph: HeapGraph,
  goroutines: ScannedGoroutine[],
): Promise<void> {
  const [maps, pacer] = [new Map<Stack, StackMap>(), new Pacer()];
  const defers = await program.offsets('runtime._defer', ['fn', 'link']);
  for (let from = 0; from < goroutines.length; from += STACKS_PER_BATCH) {
    const [batch, memory] = [
      goroutines.slice(from, from + STACKS_PER_BATCH),
      program.passingMemory(),
    ];
    await memory.load(
      batch.map(({ node }) => ({ address: graph.startOf(node), size: graph.sizeOf(node) })),
    );
    for (const { record, stack, node } of batch) {
      const map = maps.get(stack) ?? (await stackMapOf(program, stack));
      maps.set(stack, map);
      const words = wordsOf(memory.copy(record.sp, graph.sizeOf(node)));
      const certainties = slotCertainties(words, record, map, defers);
      graph.begin(node);
      for (let index = 0; index < certainties.length; index++)
        if (graph.add(words, index, index * WORD, node))
          graph.certainties[graph.edgeCount - 1] = certainties[index];
      noteSlowStep();
      if (pacer.due()) await pacer.rest();
    }
  }
}

function slotCertainties(
  words: Uint32Array,
  { sp, firstDefer }: GoroutineRecord,
  map: StackMap,
  defers: number[] | undefined,
): Uint8Array {
  const certainties = new Uint8Array(words.length / 2).fill(Certainty.Stale);
  const indexOf = (address: number): number => Math.floor((address - sp) / WORD);
  const isInStack = (index: number): boolean => index >= 0 && index < certainties.length;
  const live = [...map.live];
  for (const [from, to] of map.unmapped)
    certainties.fill(Certainty.Maybe, from, Math.min(to, certainties.length));
  // A deferred call's record may be in the frame that has deferred it.
  for (
    let at = indexOf(firstDefer);
    defers && isInStack(at) && live.length < 2 * certainties.length;
  ) {
    live.push(at + defers[0] / WORD);
    at = indexOf(wordAt(words, at + defers[1] / WORD));
  }
  const spread = (slots: number[], certainty: Certainty): void => {
    const unreached = new Set(map.objects);
    for (const slot of slots) {
      if (!isInStack(slot)) continue;
      certainties[slot] = Math.min(certainties[slot], certainty);
      const target = indexOf(wordAt(words, slot));
      if (!isInStack(target)) continue;
      for (const object of unreached)
        if (target >= object.at && target < object.at + object.size && unreached.delete(object))
          for (const pointer of object.pointers) slots.push(object.at + pointer);
    }
  };
  if (map.unmapped.length > 0)
    spread(
      [...certainties.keys()].filter((at) => certainties[at] === Certainty.Maybe),
      Certainty.Maybe,
    );
  spread(live, Certainty.Sure);
  return certainties;
}
