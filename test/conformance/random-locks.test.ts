// Set SEED to get other programs, and RANDOM_LOCKS to get more scenarios in them.
// LIST_LOCKS=1 lists the verdict on each lock.

import assert from 'node:assert/strict';
import { it } from 'node:test';
import { getOrMake } from '../../src/base/collections';
import { Debuggee } from '../support/debuggee';
import { build, DEBUG, workspace } from '../support/go';
import { goroutinesOf } from '../support/goroutines';
import { randomLockProgram } from '../support/random-locks';
import { writeFiles } from '../support/source-trees';

const COUNT = Number(process.env.RANDOM_LOCKS ?? 100);
const SEED = Number(process.env.SEED ?? 1);
const SCENARIOS_IN_PROGRAM = 100;
const MIN_SHARE_FOUND = 0.9;

/** Gives each goroutine that waits, through others or not, for itself. */
function inCycles(lockOf) {
  return [...lockOf.keys()].filter((id) => {
    const reached = new Set(lockOf.get(id).Holders);
    for (const each of reached) lockOf.get(each)?.Holders.forEach((next) => reached.add(next));
    return reached.has(id);
  });
}

/** Compares the answer with the truth. Each result has a measure, an outcome and a scenario. */
function judge(data, locks) {
  const goroutines = new Map(
    data.Groups.flatMap(({ Goroutines }) => Goroutines.map((each) => [each.ID, each])),
  );
  const lockOf = new Map(locks.flatMap((lock) => lock.Waiters.map((id) => [id, lock])));
  const results = [];
  for (const { Scenario: scenario, Holders, Waiters } of locks) {
    const outcomes = Waiters.map((id) => {
      const { Holder: verdict, WaitsFor } = goroutines.get(id);
      const real = /behind/.test(verdict) ? [...Holders, ...Waiters] : Holders;
      const isRight = WaitsFor.every(({ ID }) => real.includes(ID));
      if (WaitsFor.length === 0) return 'unknown';
      if (/probably/.test(verdict)) return isRight ? 'probable' : 'wrongly probable';
      if (!isRight) return 'wrong';
      return WaitsFor.some(({ ID }) => Holders.includes(ID)) ? 'proven' : 'unknown';
    });
    const order = ['wrong', 'wrongly probable', 'proven', 'probable', 'unknown'];
    const outcome = order.find((each) => outcomes.includes(each));
    const measure = Holders.some((id) => goroutines.has(id)) ? 'holders' : 'ended holders';
    const evidence = Waiters.flatMap((id) => goroutines.get(id).Evidence).at(-1);
    if (outcome) results.push({ measure, outcome, scenario, evidence });
  }
  const cyclic = new Set(inCycles(lockOf));
  const cycles = new Map([...cyclic].map((id) => [lockOf.get(id).Scenario, 'unknown']));
  for (const { IsProven, Goroutines } of data.Deadlocks) {
    const scenario = lockOf.get(Goroutines[0].ID)?.Scenario ?? 'no scenario';
    // A goroutine that is behind a waiting writer has that writer in its cycle.
    const isReal = Goroutines.every(({ ID }) =>
      lockOf.get(ID)?.Holders.some((holder) => cyclic.has(holder)),
    );
    if (isReal) cycles.set(scenario, IsProven ? 'proven' : 'probable');
    else
      results.push({
        measure: 'false cycles',
        outcome: IsProven ? 'wrong' : 'wrongly probable',
        scenario,
      });
  }
  for (const [scenario, outcome] of cycles) results.push({ measure: 'cycles', outcome, scenario });
  return results;
}

async function resultsOfProgram(seed, flags) {
  const files = randomLockProgram(Math.min(COUNT, SCENARIOS_IN_PROGRAM), seed);
  const folder = writeFiles(workspace('holders'), files);
  const debuggee = await Debuggee.start(build(folder, 'holders', { flags }));
  try {
    const truth = await debuggee.inspect('"example.com/spewtest/holders/truth".Text');
    const { data } = await goroutinesOf(debuggee);
    return judge(data, JSON.parse(truth.snapshot.root.text));
  } finally {
    await debuggee.close();
  }
}

async function resultsOf(t, flags) {
  const results = [];
  for (let at = 0; at * SCENARIOS_IN_PROGRAM < COUNT; at++)
    results.push(...(await resultsOfProgram(SEED * 1000 + at, flags)));
  const rows = new Map();
  for (const { measure, outcome, scenario } of results) {
    const counts = getOrMake(rows, `${measure}, ${scenario.split(' ', 2).join(' ')}`, () => ({}));
    counts[outcome] = (counts[outcome] ?? 0) + 1;
  }
  for (const [title, counts] of [...rows].sort())
    t.diagnostic(`${title}: ${JSON.stringify(counts)}`);
  if (process.env.LIST_LOCKS)
    for (const { measure, outcome, scenario, evidence = '' } of results)
      t.diagnostic(`${measure} ${outcome}: ${scenario}: ${evidence}`);
  assert.deepEqual(
    results.flatMap(({ measure, outcome, scenario }) =>
      outcome === 'wrong' ? `${measure}: ${scenario}` : [],
    ),
    [],
  );
  return results;
}

it('finds most holders and cycles of random programs, and claims none wrongly', async (t) => {
  const results = await resultsOf(t, DEBUG);
  for (const measure of ['holders', 'cycles']) {
    const all = results.filter((each) => each.measure === measure);
    const found = all.filter(({ outcome }) => outcome === 'proven' || outcome === 'probable');
    assert.ok(
      found.length >= MIN_SHARE_FOUND * all.length,
      `${found.length} of ${all.length} ${measure}`,
    );
  }
});

it('claims no holder or cycle wrongly in an optimised build', (t) => resultsOf(t, []));
