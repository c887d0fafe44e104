import { noteSlowStep, Pacer } from '../../base/pacer';

/** This many items are sorted in one step. */
const RUN = 4096;

/** Sorts with pauses for other work. Equal items keep their order. */
export async function pacedSort<T>(
  items: readonly T[],
  compare: (a: T, b: T) => number,
  signal?: AbortSignal,
): Promise<T[]> {
  const pacer = new Pacer();
  const rest = async (): Promise<void> => {
    await pacer.rest();
    signal?.throwIfAborted();
  };
  const merged = async (left: T[], right: T[] = []): Promise<T[]> => {
    if (right.length === 0 || compare(left[left.length - 1], right[0]) <= 0)
      return left.concat(right);
    if (compare(left[0], right[right.length - 1]) > 0) return right.concat(left);
    const all: T[] = [];
    let [a, b] = [0, 0];
    while (a < left.length && b < right.length) {
      all.push(compare(left[a], right[b]) <= 0 ? left[a++] : right[b++]);
      if (pacer.due()) await rest();
    }
    return all.concat(left.slice(a), right.slice(b));
  };
  let runs: T[][] = [];
  for (let from = 0; from < items.length; from += RUN) {
    runs.push(items.slice(from, from + RUN).sort(compare));
    noteSlowStep();
    if (pacer.due()) await rest();
  }
  while (runs.length > 1) {
    const longer: T[][] = [];
    for (let at = 0; at < runs.length; at += 2) longer.push(await merged(runs[at], runs[at + 1]));
    runs = longer;
  }
  return runs[0] ?? [];
}
