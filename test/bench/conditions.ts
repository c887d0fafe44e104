// What a pass costs at which a point's condition is false, against a plain stop and continue.

import { pointsProgram, RecordedRun } from '../support/points';
import { report, versus } from './measure';

const PASSES = 300;

/** Gives the time of one pass, from the second to the last. */
async function timeOfPass(run, stops) {
  await run.nextStop();
  const started = performance.now();
  for (let stop = 0; stop < stops; stop++) await run.go('continue');
  const time = (performance.now() - started) / PASSES;
  await run.close();
  return time;
}

export async function conditionCosts() {
  const program = pointsProgram('bench-conditions');
  const place = program.at('worker');
  const plain = await timeOfPass(
    await RecordedRun.start(program, ['many'], [], { breakpoints: [place] }),
    PASSES,
  );
  for (const [who, condition] of [
    ['Delve', `round%${PASSES} == 0`],
    ['Spew', `(round+worker)%${PASSES} == 1`],
  ]) {
    const point = { ...place, expressions: 'round', condition, stops: true };
    const time = await timeOfPass(await RecordedRun.start(program, ['many'], [point]), 1);
    const name = `a false condition that ${who} tests, against a plain stop`;
    report(name, time / plain, '×', { most: 2 }, versus(time, plain));
  }
}
