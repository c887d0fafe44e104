const RUNS = 7;

export function versus(...times) {
  return times.map((ms) => `${Number(ms.toPrecision(3))} ms`).join(' against ');
}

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

/** Prints a figure beside its goal, if it has one. A miss becomes the exit status. */
export function report(work, figure, unit, { most = undefined }, detail = '') {
  const isMet = figure <= (most ?? Infinity);
  const wanted = most ? `at most ${Number(most.toPrecision(3))}` : '';
  const columns = [
    work.padEnd(48),
    `${Number(figure.toPrecision(3))}${unit}`.padEnd(14),
    wanted.padEnd(13),
  ];
  console.log(!wanted ? '      ' : isMet ? 'met   ' : 'MISSED', ...columns, detail);
  if (!isMet) process.exitCode = 1;
}

/** Prints how many times as long the first time is as the second. */
export function reportRatio(work, [own, other], goal) {
  report(work, own / other, '×', goal, versus(own, other));
}
