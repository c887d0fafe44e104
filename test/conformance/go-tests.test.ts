// A sample of Go's own test programs. Set SEED to get another, and run `npm run go-tests` for all.

import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { it } from 'node:test';
import { GoTests } from '../support/go-tests';
import { generator } from '../support/seeded';

const SAMPLE_SIZE = 200;
/** A sample strays a little from the share of all programs. */
const MIN_SHARE = 0.9;

it("runs Go's own test programs, and gets none wrong", async (t) => {
  const tests = new GoTests();
  if (!existsSync(tests.folder)) return t.skip('this installation of Go has no test folder');
  const [names, below] = [await tests.names(), generator(Number(process.env.SEED ?? 1))];
  const verdicts = [];
  while (verdicts.length < SAMPLE_SIZE) {
    const [name] = names.splice(below(names.length), 1);
    verdicts.push({ name, ...(await tests.verdictOn(name)) });
  }
  assert.deepEqual(
    verdicts.filter(({ wrong, cause }) => wrong || cause),
    [],
  );
  const right = verdicts.filter(({ declined }) => !declined).length;
  t.diagnostic(`${right} of ${SAMPLE_SIZE} programs run`);
  assert.ok(right >= MIN_SHARE * SAMPLE_SIZE);
});
