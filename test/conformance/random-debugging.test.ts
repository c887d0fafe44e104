import assert from 'node:assert/strict';
import { before, describe, it } from 'node:test';
import { loadParser } from '../../src/go/source/syntax-tree';
import { sharedPointsProgram } from '../support/points';
import { RandomUser } from '../support/random-debugging';
import { LAPS } from '../support/service';

const FIRST_SEED = Number(process.env.SEED ?? 1);
const RUNS = Number(process.env.RANDOM_RUNS ?? 3);
const ACTIONS = 70;

describe("a user's random actions give the same stops with points as without", () => {
  let program;
  before(async () => {
    program = sharedPointsProgram(LAPS);
    await loadParser();
  });

  for (let seed = FIRST_SEED; seed < FIRST_SEED + RUNS; seed++)
    it(`seed ${seed}`, async (t) => {
      const [plain, recording] = [false, true].map((has) => new RandomUser(program, seed, has));
      const outcomes = await Promise.allSettled([plain.play(ACTIONS), recording.play(ACTIONS)]);
      const same = recording.seen.findIndex((each, at) => each !== plain.seen[at]);
      assert.ok(same < 0 || same >= plain.seen.length, recording.describe(same, plain.seen[same]));
      for (const { reason } of outcomes) assert.ok(!reason, reason?.message);
      assert.deepEqual(recording.seen, plain.seen);
      assert.ok(recording.hits > 0);
      const stops = plain.seen.filter((each) => / at \d+(,|$)/.test(each));
      t.diagnostic(`${stops.length} stops and logs, ${recording.hits} hits`);
    });
});
