// Traces and forecasts of written and of random functions equal real stepping under Delve.

import { it } from 'node:test';
import { assertForeseen } from '../support/resumed-cases';

const count = Number(process.env.RANDOM_TRACES ?? 8);
const firstSeed = Number(process.env.SEED ?? 1);

it('foresees the written cases', async (t) => {
  await assertForeseen(t, { name: 'written-traces', version: 23, written: /./ });
});

it('foresees random functions', async (t) => {
  await assertForeseen(t, { name: 'random-traces', version: 23, firstSeed, count });
});

it('foresees random functions whose turns share their variables', async (t) => {
  const plan = { name: 'random-traces-shared', version: 21, firstSeed: firstSeed + count, count };
  await assertForeseen(t, { ...plan, written: /Captured|Shared/ });
});
