import assert from 'node:assert/strict';
import { it } from 'node:test';
import { workspace } from '../support/go';
import { evaluatedAndReal, registerCases } from '../support/probes';
import { randomFunctions } from '../support/random-functions';

const COUNT = Number(process.env.SPEW_RANDOM_FUNCTIONS ?? 300);
const FIRST_SEED = Number(process.env.SPEW_RANDOM_SEED ?? 1);

it(`${COUNT} random functions give what the compiler's code gives`, async () => {
  const functions = randomFunctions(FIRST_SEED, COUNT);
  const source = `package main\n\nimport "fmt"\n\n${[...functions.values()].join('\n\n')}\n`;
  const folder = workspace('random', { 'random/functions.go': source });
  registerCases(folder, 'random');
  const results = await evaluatedAndReal(folder, 'random');
  assert.equal(results.size, COUNT);
  const unequal = [...results].filter(([, { evaluated, real }]) => evaluated.text !== real.text);
  const reports = unequal
    .slice(0, 3)
    .map(([name, result]) => `${functions.get(name)}\n${JSON.stringify(result, null, 2)}`);
  assert.equal(unequal.length, 0, `${unequal.map(([name]) => name)}\n${reports.join('\n\n')}`);
});
