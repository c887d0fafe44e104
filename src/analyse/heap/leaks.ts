// Finds the goroutines that wait on something that nothing able to run can reach. This is the rule of Go's own
// detector: a goroutine can run if it is not blocked, or if one that can run reaches what it waits on.

import { appendTo } from '../../base/collections';
import { Pacer } from '../../base/pacer';
import { readSemaphoreEntries } from '../../program/goroutines/queues';
import { Certainty } from '../../program/heap/graph';
import type { Heap } from '../../program/heap/scan';
import { NOWHERE } from '../../program/heap/spans';
import type { PausedProgram } from '../../program/paused-program';
import type { Goroutine } from '../goroutines/goroutine';

/** Gives the addresses of what a goroutine waits on, or nothing if something else may wake it. */
function awaitedBy({ wait, record }: Goroutine): number[] | undefined {
  if (wait?.channels) return wait.channels.map(({ address }) => address);
  if (/\(nil chan\)$/.test(record.state)) return [];
  return wait?.address ? [wait.address] : undefined;
}

export function mayBeLeaked(goroutine: Goroutine): boolean {
  return !goroutine.isSystem && awaitedBy(goroutine) !== undefined;
}

export async function leakedAmong(
  program: PausedProgram,
  { graph, goroutines: scanned }: Heap,
  all: Goroutine[],
): Promise<Set<Goroutine>> {
  const { spans, targets, firstEdges } = graph;
  const blocked = new Set(all.filter(mayBeLeaked));
  const stacks = new Map(scanned.map(({ record, node }) => [record.id, node]));
  const waiters = new Map<number, Goroutine[]>();
  for (const goroutine of blocked)
    for (const address of awaitedBy(goroutine) ?? []) {
      const object = spans.objectAt(address);
      // Any code can reach what lies outside the heap.
      if (object === NOWHERE) blocked.delete(goroutine);
      else appendTo(waiters, object, goroutine);
    }
  // The runtime's record of a blocked goroutine counts only once that can run, and its table of semaphores never does.
  const held = new Set([...blocked].map(({ record }) => spans.objectAt(record.address)));
  const [marks, queue, pacer] = [
    new Uint8Array(graph.nodeCount),
    new Uint32Array(graph.nodeCount),
    new Pacer(),
  ];
  let end = 0;
  const reach = (node: number | undefined): void => {
    if (node === undefined || node === NOWHERE || marks[node]) return;
    marks[node] = 1;
    queue[end++] = node;
  };
  const sleeping = new Set([...blocked].map(({ record }) => stacks.get(record.id)));
  for (let node = spans.objectCount; node < graph.nodeCount; node++)
    if (!sleeping.has(node)) reach(node);
  const entries = await readSemaphoreEntries(program);
  const queued = new Set([...entries.keys()].map((address) => spans.objectAt(address)));
  for (let head = 0; head < end; head++) {
    const node = queue[head];
    for (const goroutine of waiters.get(node) ?? []) {
      if (!blocked.delete(goroutine)) continue;
      const record = spans.objectAt(goroutine.record.address);
      held.delete(record);
      reach(stacks.get(goroutine.record.id));
      reach(record);
    }
    for (let edge = firstEdges[node]; edge < firstEdges[node + 1]; edge++) {
      if (pacer.due()) await pacer.rest();
      const target = targets[edge];
      if (graph.certainties[edge] !== Certainty.Stale && !held.has(target) && !queued.has(target))
        reach(target);
    }
  }
  return blocked;
}
