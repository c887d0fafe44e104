// What a Spew point's hit costs, against a plain stop and continue at the same line.

import path from 'node:path';
import { LAPTOP } from '../../scripts/lib/workbench.mjs';
import { newEditor } from '../support/editor';
import { build, workspace } from '../support/go';
import { lineOf, pointsProgram, RecordedRun } from '../support/points';
import { probe } from './editor';
import { median, report, reportRatio } from './measure';

const STOPS = 200;
const mean = (times) => times.reduce((sum, time) => sum + time, 0) / times.length;

/** The mean has the first hit in it, which loads the types, the parser and in the editor the panel. */
function reportRounds(where, { plain, recorded }, goal) {
  for (const [what, pick] of [
    [`the first ${plain.length} hits`, mean],
    ['a usual hit', median],
  ]) {
    reportRatio(`${what} ${where}, against plain stops`, [pick(recorded), pick(plain)], goal);
  }
  report(`the first hit ${where}`, recorded[0], ' ms', {});
}

const gaps = (times) => times.slice(1, STOPS + 1).map((time, index) => time - times[index]);

/** Gives the times from one hit to the next. */
async function timesOfHits(program, args, points) {
  const recording = await RecordedRun.start(program, args, points);
  const hits = [];
  await new Promise((resolve) => {
    recording.beforeRead = () => void (hits.push(performance.now()) > STOPS && resolve(undefined));
  });
  await recording.close();
  return gaps(hits);
}

/** The two points take turns in one run. */
async function withManyMethods() {
  const folder = path.join(workspace('bench'), 'services');
  const program = { binary: build(folder, 'orders') };
  const at = (word, expressions) => ({ ...lineOf(word, path.join(folder, 'orders')), expressions });
  const all = await timesOfHits(program, [], [at('changed', 'order'), at('counted', 'round')]);
  const times = [0, 1].map((turn) => median(all.filter((_, index) => index % 2 === turn)));
  reportRatio('a usual hit of an order, against a number', times, { most: 3.5 });
}

/** With no editor, a plain stop is two requests: for the stack, and to continue. */
async function onDelveAlone() {
  const program = pointsProgram('bench-hits');
  const place = program.at('tick');

  const stopping = await RecordedRun.start(program, ['forever'], [], { breakpoints: [place] });
  const stops = [];
  for (await stopping.nextStop(); stops.push(performance.now()) <= STOPS;)
    await stopping.go('continue');
  await stopping.close();

  const recorded = await timesOfHits(program, ['forever'], [{ ...place, expressions: 'order' }]);
  return { plain: gaps(stops), recorded };
}

export async function hitCosts() {
  reportRounds('with no editor', await onDelveAlone(), {});
  await withManyMethods();
  const editor = newEditor('bench-hits', {
    program: 'test/points',
    viewport: LAPTOP,
    others: ['test/bench/probe'],
  });
  try {
    await editor.open();
    await editor.page.getByRole('button', { name: /^Stop \(/ }).click();
    reportRounds('in VS Code', await probe('hits', editor), { most: 3 });
  } finally {
    await editor.close();
  }
}
