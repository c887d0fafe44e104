// Says what each goroutine waits on. Its frames give the kind, and the runtime's queues the address.

import { getOrMake } from '../../base/collections';
import { readChannels, readSemaphores } from '../../program/goroutines/queues';
import { STATUS } from '../../program/goroutines/records';
import type { Stack } from '../../program/goroutines/stacks';
import type { PausedProgram } from '../../program/paused-program';
import { isPlumbing, mainFrameOf } from './goroutine';
import type { Goroutine, Wait, WaitKind } from './goroutine';

/** A `sync.Mutex` has its state first, and then its semaphore. */
const MUTEX_SEMAPHORE = 4;

/** The first of these that a waiting goroutine's innermost frames have gives the kind. */
const KINDS: [RegExp, WaitKind][] = [
  [/^runtime\.chansend/m, 'send'],
  [/^runtime\.chanrecv/m, 'receive'],
  [/^runtime\.(selectgo|block)$/m, 'select'],
  [/\.\(\*Mutex\)\.Lock\nsync\.\(\*Once\)\.doSlow$/m, 'Once'],
  [/sync\.\(\*Mutex\)\.lockSlow$/m, 'Lock'],
  [/^sync\.\(\*RWMutex\)\.RLock$/m, 'RLock'],
  [/^sync\.\(\*RWMutex\)\.Lock$/m, 'readers'],
  [/^sync\.\(\*WaitGroup\)\.Wait$/m, 'WaitGroup'],
  [/^sync\.\(\*Cond\)\.Wait$/m, 'Cond'],
];

function waitOf(stack: Stack, isParked: boolean): Wait {
  const { frames } = stack;
  const caller = frames.findIndex((frame) => !isPlumbing(frame));
  // The code that a `Once` or a `WaitGroup` runs may wait in `sync` alone.
  const inner = frames
    .slice(0, caller < 0 ? undefined : caller)
    .map(({ name }) => name)
    .join('\n');
  const [, kind] = (isParked && KINDS.find(([pattern]) => pattern.test(inner))) || [];
  if (!kind) return { kind: 'call', frame: mainFrameOf(stack) };
  const isReadWrite =
    kind === 'RLock' ||
    kind === 'readers' ||
    (kind === 'Lock' && /^sync\.\(\*RWMutex\)\.Lock$/m.test(inner));
  return { kind, frame: caller, isReadWrite };
}

/** Sets `wait` on each goroutine that waits or is in a system call. */
export async function findWaits(program: PausedProgram, goroutines: Goroutine[]): Promise<void> {
  const byStack = new Map<Stack, Wait>();
  for (const goroutine of goroutines) {
    const {
      stack,
      record: { status },
    } = goroutine;
    if (status === STATUS.syscall) goroutine.wait = waitOf(stack, false);
    else if (status === STATUS.waiting || status === STATUS.leaked)
      goroutine.wait = { ...getOrMake(byStack, stack, () => waitOf(stack, true)) };
  }
  const waiting = (kinds: RegExp): Goroutine[] =>
    goroutines.filter(({ wait }) => wait && kinds.test(wait.kind));
  await addChannels(program, waiting(/^(send|receive|select)$/));
  await addAddresses(program, waiting(/^(Lock|RLock|readers|Once|WaitGroup)$/));
}

async function addChannels(program: PausedProgram, goroutines: Goroutine[]): Promise<void> {
  const channels = await readChannels(
    program,
    goroutines.map(({ record }) => record),
  );
  for (const { wait, record } of goroutines) if (wait) wait.channels = channels.get(record);
}

async function addAddresses(program: PausedProgram, goroutines: Goroutine[]): Promise<void> {
  if (goroutines.length === 0) return;
  const { memory } = program;
  const [semaphores, readWrite, group, oldGroup] = await Promise.all([
    readSemaphores(program),
    program.offsets('sync.RWMutex', ['writerSem', 'readerSem']),
    program.offsets('sync.WaitGroup', ['sema', 'state']),
    program.offsets('sync.WaitGroup', ['state2', 'state1']),
  ]);
  const offsets: Partial<Record<WaitKind, number>> = {
    Lock: MUTEX_SEMAPHORE,
    Once: MUTEX_SEMAPHORE,
    readers: readWrite?.[0],
    RLock: readWrite?.[1],
    // Before Go 1.20, the fields of a `WaitGroup` change places on a 32-bit machine.
    WaitGroup: (group ?? (program.machine.wordSize === 8 ? oldGroup : undefined))?.[0],
  };
  const groups: (Wait & { address: number })[] = [];
  for (const { wait, record } of goroutines) {
    const [semaphore, offset] = [semaphores.get(record.address), wait && offsets[wait.kind]];
    if (!wait || !semaphore || offset === undefined) continue;
    wait.address = semaphore - offset;
    if (wait.kind === 'WaitGroup') groups.push(wait as Wait & { address: number });
  }
  // The counter is the upper half of the state.
  const counter = ((group ?? oldGroup)?.[1] ?? 0) + (program.machine.littleEndian ? 4 : 0);
  await memory.load(groups.map(({ address }) => ({ address: address + counter, size: 4 })));
  for (const wait of groups) wait.count = memory.number(wait.address + counter, 4);
}
