const RUNS = 5;

export function median(numbers) {
  return numbers.toSorted((a, b) => a - b)[numbers.length >> 1];
}

/** The median of some runs, in milliseconds. */
export async function timed(work, runs = RUNS) {
  const times = [];
  for (let run = 0; run < runs; run++) {
    const start = performance.now();
    await work();
    times.push(performance.now() - start);
  }
  return median(times);
}

function inUse() {
  // Buffers are freed one collection after their owners.
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return (heapUsed + arrayBuffers) / 1e6;
}

/** The megabytes that the result of some work holds on to. */
export async function retained(work) {
  const before = inUse();
  const result = await work();
  const megabytes = inUse() - before;
  return result && megabytes;
}

/** Prints a figure beside its goal. A miss becomes the exit status. */
export function report(work, figure, unit, goal, detail = '') {
  const isMet = figure >= (goal.least ?? -Infinity) && figure <= (goal.most ?? Infinity);
  const wanted = goal.least === undefined ? `at most ${goal.most}` : `at least ${goal.least}`;
  const columns = [
    work.padEnd(48),
    `${Number(figure.toPrecision(3))}${unit}`.padEnd(14),
    wanted.padEnd(13),
  ];
  console.log(isMet ? 'met   ' : 'MISSED', ...columns, detail);
  if (!isMet) process.exitCode = 1;
}
