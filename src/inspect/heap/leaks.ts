import type { Goroutine } from '../../analyse/goroutines/goroutine';
import { leakedAmong, mayBeLeaked } from '../../analyse/heap/leaks';
import { byteSize } from '../../base/byte-size';
import { HeapTooLarge } from '../../program/heap/spans';
import type { PausedProgram } from '../../program/paused-program';
import { Refusal } from '../../session/adapter';
import type { Target } from '../inspection';
import { heapAtStop } from './read';

/** The goroutines' view scans a heap by itself if the stacks and the spans with pointers together have at most this many bytes. */
const MAX_UNASKED_BYTES = 64 << 20;

/** Marks the goroutines that have leaked, where the heap can be scanned. It gives a note if that would take long. */
export async function markLeaks(
  target: Target,
  program: PausedProgram,
  goroutines: Goroutine[],
): Promise<string | undefined> {
  if (!goroutines.some(mayBeLeaked)) return undefined;
  const stackBytes = goroutines.reduce(
    (sum, { record }) => sum + record.stackEnd - record.stackStart,
    0,
  );
  try {
    const heap = await heapAtStop(target, program, {
      maxBytes: MAX_UNASKED_BYTES - stackBytes,
      unwound: new Map(goroutines.map(({ record, stack }) => [record.id, stack])),
    });
    for (const goroutine of await leakedAmong(program, heap, goroutines)) goroutine.isLeaked = true;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    if (error instanceof HeapTooLarge)
      return `Leaked goroutines are not marked, as the heap and the stacks have over ${byteSize(MAX_UNASKED_BYTES)} with pointers. Ask what is big at this stop first.`;
  }
  return undefined;
}
