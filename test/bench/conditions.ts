// What a pass costs at which a point's condition is false, against a plain stop and continue.

import path from 'node:path';
import { ROOT } from '../../scripts/lib/shell.mjs';
import { pointsProgram, RecordedRun } from '../support/points';
import { median, report, versus } from './measure';

const [PASSES, RUNS] = [1000, 3];
/** Each is true at the first pass, and again after `PASSES` more. */
const CONDITIONS = [
  ['Delve tests', `round%${PASSES} == 0`],
  ['Spew tests', `(round+worker)%${PASSES} == 1`],
  ['Spew tests by a call', 'strings.HasSuffix(job.Name, "000")'],
  ['Spew tests by a method', 'job.IsRound()'],
  ['Spew tests by a key', 'job.Tags["vip"]'],
];

/** Gives the mean time of one pass after the first stop. */
async function timeOfPass(run, stops) {
  await run.nextStop();
  const started = performance.now();
  for (let stop = 0; stop < stops; stop++) await run.go('continue');
  const time = (performance.now() - started) / PASSES;
  await run.close();
  return time;
}

export async function conditionCosts() {
  const program = pointsProgram('bench-conditions', {}, path.join(ROOT, 'test/bench/passes'));
  const place = program.at('pass');
  const [plain, ...tested] = [[], ...CONDITIONS.map(() => [])];
  for (let run = 0; run < RUNS; run++) {
    plain.push(
      await timeOfPass(await RecordedRun.start(program, [], [], { breakpoints: [place] }), PASSES),
    );
    for (const [at, [, condition]] of CONDITIONS.entries()) {
      const point = { ...place, expressions: 'round', condition, stops: true };
      tested[at].push(await timeOfPass(await RecordedRun.start(program, [], [point]), 1));
    }
  }
  CONDITIONS.forEach(([who], at) => {
    const [time, base] = [tested[at], plain].map(median);
    report(
      `a false condition that ${who}, against a plain stop`,
      time / base,
      '×',
      { most: 2 },
      versus(time, base),
    );
  });
}
