// Reads all goroutines of a stopped program, and works out who waits for whom.

import { appendTo, getOrMake } from '../../base/collections';
import { frameCodeAt } from '../../program/functions/frames';
import type { CodeFrame } from '../../program/functions/frames';
import { readDefers } from '../../program/goroutines/queues';
import { readGoroutines } from '../../program/goroutines/records';
import { readStacks } from '../../program/goroutines/stacks';
import type { Stack } from '../../program/goroutines/stacks';
import type { PausedProgram } from '../../program/paused-program';
import { findBlockers } from './blockers';
import { isPlumbing } from './goroutine';
import type { Goroutine } from './goroutine';
import type { FramePlaces } from './places';
import type { FrameSources } from './sources';
import { namesOf } from './wait-names';
import { findWaits } from './waits';

/** Lists the goroutines with their stacks, in the order of their ids. */
export async function listGoroutines(program: PausedProgram): Promise<Goroutine[]> {
  const records = await readGoroutines(program);
  const stacks = await readStacks(program, records);
  const functionsAt = async (
    pcs: number[],
    isReturn: boolean,
  ): Promise<Map<number, CodeFrame[] | undefined>> =>
    new Map(
      await Promise.all(
        Array.from(
          new Set(pcs),
          async (pc) => [pc, (await frameCodeAt(program, pc, isReturn))?.frames] as const,
        ),
      ),
    );
  const [creators, starts] = await Promise.all([
    functionsAt(
      records.map(({ createdAt }) => createdAt),
      true,
    ),
    functionsAt(
      records.map(({ startPc }) => startPc),
      false,
    ),
  ]);
  const goroutines = records.map((record, at): Goroutine => {
    const start = starts.get(record.startPc)?.at(-1)?.name ?? '';
    const stack = stacks[at];
    // The runtime also starts the goroutines that run `main`, an iterator and the finalizers.
    const isSystem =
      start.startsWith('runtime.') &&
      !/^runtime\.(main|corostart)$/.test(start) &&
      stack.frames.every(isPlumbing);
    return {
      record,
      stack,
      isSystem,
      creator: record.id === 1 ? undefined : creators.get(record.createdAt)?.[0],
    };
  });
  return goroutines.sort((a, b) => a.record.id - b.record.id);
}

/** Sets what each goroutine waits on, and who keeps it waiting. */
export async function explainWaits(
  program: PausedProgram,
  all: Goroutine[],
  sources: FrameSources,
  places: FramePlaces,
): Promise<void> {
  const goroutines = all.filter(({ isSystem }) => !isSystem);
  await findWaits(program, goroutines);
  const names = new Map<Stack, string[]>();
  const unclear = new Map<Stack, Goroutine[]>();
  for (const goroutine of goroutines) {
    const { wait, stack } = goroutine;
    if (!wait) continue;
    const found = getOrMake(names, stack, () => namesOf(wait, stack, sources));
    wait.name = found.join(' or ') || undefined;
    if (found.length > 1) appendTo(unclear, stack, goroutine);
  }
  for (const [stack, members] of unclear)
    await pickName(program, members, names.get(stack) ?? [], places);
  const defers = await readDefers(
    program,
    goroutines.some(({ wait }) => wait?.address) ? goroutines : [],
  );
  await findBlockers(goroutines, { program, sources, places, defers });
}

/** Of several statements on a line, finds the one that equal stacks wait in, by the address of its operand. */
async function pickName(
  program: PausedProgram,
  members: Goroutine[],
  names: string[],
  places: FramePlaces,
): Promise<void> {
  const [goroutine] = members;
  const { frame: index = 0, address, channels } = goroutine.wait ?? {};
  const fitting: string[] = [];
  for (const name of names) {
    const [place] = await places.targets(await places.of(name, [{ goroutine, index }]));
    if (place?.type.kind === 'chan') {
      const held = (await program.memory.read(place.address, place.type.size)).word(0);
      if (held === (channels?.[0].address ?? 0)) fitting.push(name);
    } else if (
      !place ||
      (address && address >= place.address && address < place.address + place.type.size)
    )
      fitting.push(name);
  }
  if (fitting.length > 0)
    for (const { wait } of members) if (wait) wait.name = fitting.join(' or ');
}
