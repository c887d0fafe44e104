// Follows the runtime's linked records of what goroutines wait on, and of what they have deferred.

import { addIfNew, appendTo } from '../../base/collections';
import { isAddress } from '../memory/memory';
import type { Memory } from '../memory/memory';
import type { PausedProgram } from '../paused-program';
import type { GoroutineRecord } from './records';
import type { Stack } from './stacks';

/** A channel's `qcount` and `dataqsiz`. */
export interface WaitedChannel {
  address: number;
  length: number;
  capacity: number;
}

/** A deferred call that has not begun. */
export interface PendingDefer {
  code: number;
  /** The first word that the function has captured. For a method, that is its receiver. */
  receiver: number;
}

/** Visits the records of many lists or trees, one step of each in a round. `visit` gives where a record leads. */
async function followLinks<Owner>(
  memory: Memory,
  starts: [number, Owner][],
  size: number,
  visit: (address: number, owner: Owner) => [number, Owner][],
): Promise<void> {
  const seen = new Set<number>();
  for (let round = starts; round.length > 0;) {
    const fresh = round.filter(([address]) => isAddress(address) && addIfNew(seen, address));
    if (!fresh.every(([address]) => memory.knows(address, size)))
      await memory.load(fresh.map(([address]) => ({ address, size })));
    round = fresh.flatMap(([address, owner]) =>
      memory.available(address, size) < size ? [] : visit(address, owner),
    );
  }
}

/** Gives the semaphore that each goroutine waits on, by the address of its record. */
export async function readSemaphores(program: PausedProgram): Promise<Map<number, number>> {
  return new Map((await readSemaphoreEntries(program)).values());
}

/** Gives the goroutine and the semaphore of each entry in the runtime's table, by the entry's address. */
export async function readSemaphoreEntries(
  program: PausedProgram,
): Promise<Map<number, [number, number]>> {
  const { memory, machine } = program;
  const table = '"runtime".semtable';
  const [offsets, first, second, count] = await Promise.all([
    program.offsets('runtime.sudog', ['g', 'elem', 'prev', 'next', 'waitlink']),
    ...[`&${table}[0].root.treap`, `&${table}[1].root.treap`, `len(${table})`].map((each) =>
      program.fixedAddress(each),
    ),
  ]);
  const found = new Map<number, [number, number]>();
  if (!offsets || !first || !second || !count) return found;
  const [g, elem, ...links] = offsets;
  const [start, stride] = [Number(first), Number(second) - Number(first)];
  await memory.read(start, (Number(count) - 1) * stride + machine.wordSize);
  const roots = Array.from({ length: Number(count) }, (_, at) =>
    memory.number(start + at * stride),
  );
  // A tree has one waiter for each semaphore, and the others are in a list behind that.
  const size = Math.max(...offsets) + machine.wordSize;
  await followLinks(
    memory,
    roots.map((root) => [root, 0]),
    size,
    (waiter) => {
      found.set(waiter, [memory.number(waiter + g), memory.number(waiter + elem)]);
      return links.map((link) => [memory.number(waiter + link), 0]);
    },
  );
  return found;
}

/** Gives the channels that each goroutine waits on. One that is nil is not listed. */
export async function readChannels(
  program: PausedProgram,
  records: GoroutineRecord[],
): Promise<Map<GoroutineRecord, WaitedChannel[]>> {
  const { memory, machine } = program;
  const [offsets, timer] = await Promise.all([
    program.offsets('runtime.sudog', ['c', 'waitlink']),
    program.offsets('runtime.hchan', ['timer']),
  ]);
  const found = new Map<GoroutineRecord, WaitedChannel[]>();
  if (!offsets) return found;
  const [channel, link] = offsets;
  const starts = records.map((record): [number, GoroutineRecord] => [record.firstWaiter, record]);
  await followLinks(
    memory,
    starts,
    Math.max(channel, link) + machine.wordSize,
    (waiter, record) => {
      const address = memory.number(waiter + channel);
      if (address) appendTo(found, record, { address, length: 0, capacity: 0 });
      return [[memory.number(waiter + link), record]];
    },
  );
  const all = [...found.values()].flat();
  await memory.load(all.map(({ address }) => ({ address, size: 12 * machine.wordSize })));
  for (const each of all) {
    // `len` and `cap` of a timer's channel are 0, though it has a buffer.
    if (timer && memory.number(each.address + timer[0]) !== 0) continue;
    each.length = memory.number(each.address);
    each.capacity = memory.number(each.address + machine.wordSize);
  }
  return found;
}

/** Gives each goroutine's deferred calls: those in its list, and those that its optimised frames keep. */
export async function readDefers<Goroutine extends { record: GoroutineRecord; stack: Stack }>(
  program: PausedProgram,
  goroutines: Goroutine[],
): Promise<Map<Goroutine, PendingDefer[]>> {
  const { wordSize } = program.machine;
  const found = new Map<Goroutine, PendingDefer[]>();
  const offsets = await program.offsets('runtime._defer', ['fn', 'link']);
  if (!offsets) return found;
  const [fn, link] = offsets;
  const memory = program.passingMemory();
  const closures: [number, Goroutine][] = [];
  const starts = goroutines.map((each): [number, Goroutine] => [each.record.firstDefer, each]);
  await followLinks(memory, starts, Math.max(fn, link) + wordSize, (defer, goroutine) => {
    closures.push([memory.number(defer + fn), goroutine]);
    return [[memory.number(defer + link), goroutine]];
  });
  const frames = goroutines.flatMap((goroutine) =>
    goroutine.stack.frames.flatMap(({ offset = 0, openDefers }) =>
      openDefers ? { goroutine, sp: goroutine.record.sp + offset, ...openDefers } : [],
    ),
  );
  await memory.load(
    frames.map(({ sp, bits, slots }) => ({
      address: sp,
      size: Math.max(bits, ...slots) + wordSize,
    })),
  );
  for (const { goroutine, sp, bits, slots } of frames) {
    const pending = memory.available(sp + bits, 1) && memory.number(sp + bits, 1);
    slots.forEach(
      (slot, at) => pending & (1 << at) && closures.push([memory.wordOrZero(sp + slot), goroutine]),
    );
  }
  await memory.load(closures.map(([address]) => ({ address, size: 2 * wordSize })));
  for (const [address, goroutine] of closures)
    if (isAddress(address))
      appendTo(found, goroutine, {
        code: memory.wordOrZero(address),
        receiver: memory.wordOrZero(address + wordSize),
      });
  return found;
}
