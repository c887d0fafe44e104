// Finds the goroutines that wait for each other, as the strongly connected parts of the graph of waits.

import { getOrMake } from '../../base/collections';
import type { Blockers, Goroutine } from './goroutine';

export interface Deadlock {
  /** Each waits for the next, as far as they form one ring. */
  goroutines: Goroutine[];
  isProven: boolean;
}

type Edges = (goroutine: Goroutine) => Goroutine[];

export function findDeadlocks(goroutines: Goroutine[]): Deadlock[] {
  const waiting = goroutines.filter(({ blockers }) => blockers);
  const proven = cycles(waiting, ({ blockers }) => blockers?.proven ?? []);
  const known = new Set(proven.flat());
  const probable = cycles(
    waiting,
    ({ blockers }) => blockers?.goroutines.filter((each) => !known.has(each)) ?? [],
  );
  return [
    ...proven.map((members) => ({ goroutines: members, isProven: true })),
    ...probable.map((members) => ({ goroutines: members, isProven: false })),
  ];
}

/** Counts the waiters of each goroutine that holds a lock. Those with the most come first. */
export function holdersAmong(
  goroutines: Goroutine[],
): Map<Goroutine, { sure: number; likely: number }> {
  const waiters = new Map<Blockers, number>();
  for (const { blockers, wait } of goroutines)
    if (blockers && wait?.kind !== 'WaitGroup')
      waiters.set(blockers, (waiters.get(blockers) ?? 0) + 1);
  const counts: ReturnType<typeof holdersAmong> = new Map();
  for (const [{ goroutines: all, proven }, count] of waiters) {
    const sure = new Set(proven);
    for (const each of all)
      getOrMake(counts, each, () => ({ sure: 0, likely: 0 }))[sure.has(each) ? 'sure' : 'likely'] +=
        count;
  }
  return new Map([...counts].sort(([, a], [, b]) => b.sure + b.likely - a.sure - a.likely));
}

/** This is Tarjan's algorithm, with a stack of its own. */
function cycles(goroutines: Goroutine[], edges: Edges): Goroutine[][] {
  const found: Goroutine[][] = [];
  const order = new Map<Goroutine, number>();
  const open: Goroutine[] = [];
  const visit = (
    goroutine: Goroutine,
  ): { goroutine: Goroutine; others: Goroutine[]; next: number; start: number; lowest: number } => {
    const start = open.push(goroutine) - 1;
    order.set(goroutine, start);
    return { goroutine, others: edges(goroutine), next: 0, start, lowest: start };
  };
  for (const first of goroutines) {
    for (const path = order.has(first) ? [] : [visit(first)]; path.length > 0;) {
      const step = path[path.length - 1];
      const other = step.others[step.next++];
      if (other && !order.has(other)) path.push(visit(other));
      else if (other) step.lowest = Math.min(step.lowest, order.get(other) as number);
      else {
        path.pop();
        if (step.lowest < step.start) {
          path[path.length - 1].lowest = Math.min(path[path.length - 1].lowest, step.lowest);
          continue;
        }
        const members = open.splice(step.start);
        for (const each of members) order.set(each, Infinity);
        if (members.length > 1 || step.others.includes(step.goroutine))
          found.push(fromLowestId(members));
      }
    }
  }
  return found.sort(([a], [b]) => a.record.id - b.record.id);
}

function fromLowestId(ring: Goroutine[]): Goroutine[] {
  const at = ring.reduce(
    (best, { record }, index) => (record.id < ring[best].record.id ? index : best),
    0,
  );
  return [...ring.slice(at), ...ring.slice(0, at)];
}
