// A condition has Go's answer, on the command line and in a Spew point.

import assert from 'node:assert/strict';
import { afterEach, describe, it } from 'node:test';
import { conditionForDelve } from '../../src/session/points/delve-conditions';
import { commandIn } from '../support/cli';
import { RecordedRun, sharedPointsProgram, textsOf } from '../support/points';

const program = sharedPointsProgram();
const { spew, fails } = commandIn(program.folder);
const at = (word, name, ...rest) => [
  '--break',
  program.flag(word),
  '--arg',
  name,
  program.binary,
  ...rest,
];

/** Each condition has the indexes of the parcels for which it is true. */
const CONDITIONS = {
  'p.Weight == 0.3': [1],
  'p.Weight > 1': [3],
  'p.Small+100 < 100': [1],
  'p.State == Paid': [1, 3],
  'p.Tags["vip"]': [2],
  'p.Err != nil': [1, 3],
  'p.Err != nil && p.Err.(data) == nil': [3],
  'p.Err != nil && p.Small+1 > 0 && p.Err.(data) != nil || i+1 == 1': [0, 1],
  'prices[ranks[p.Name]]+1 > 50': [1, 3],
  'seen[long]': [0, 1, 2, 3],
  'i >= threshold': [2, 3],
  'strings.HasPrefix(p.Name, "p") && !p.IsHeavy()': [1, 2],
  '_, ok := p.Err.(*fault); ok': [3],
  'fmt.Println(i); i == 1': [1],
};

describe("a condition has Go's answer", () => {
  let run;
  afterEach(() => run?.close());

  for (const [condition, indexes] of Object.entries(CONDITIONS))
    it(`in a point: ${condition}`, async () => {
      const point = { ...program.at('parcel'), expressions: 'i', condition };
      run = await RecordedRun.start(program, ['parcels'], [point]);
      assert.equal(await run.nextStop(), undefined);
      assert.deepEqual([await textsOf(point), run.untested], [indexes.map(String), []]);
    });

  it('at later passes too, which read no memory if it takes only numbers and strings', async () => {
    for (const [condition, readsMemory] of [
      ['p.Small+100 < 100', false],
      ['p.Weight*3 > 0.9 || p.State == Paid', false],
      ['strings.HasPrefix(p.Name, "p") && len(p.Tags)+i > 1', false],
      ['p.Err != nil && p.Small+1 > 0', false],
      ['p.Tags["vip"]', false],
      ['!p.Tags[p.Name] && parcels[i].Small+100 < 100', false],
      ['errors.Is(p.Err, nil)', true],
      ['p.IsHeavy()', false],
      ['p.IsWrapping()', false],
      ['p.IsWide() && i > 0', false],
      ['p.Inside.IsWrapping() || i == 3', false],
      ['p.State.IsOpen()', false],
      ['p.HasFailed()', true],
      ['p.Shrink() && p.Small == 100', true],
    ]) {
      // Statements always read memory.
      const hits = [];
      for (const each of [`_ = 0; ${condition}`, condition]) {
        const point = { ...program.at('parcel'), expressions: 'i', condition: each };
        const reads = new Set();
        let pass = 0;
        const seen = (message) => {
          if (message.event === 'stopped') pass++;
          if (message.command === 'readMemory') reads.add(pass);
          return message;
        };
        run = await RecordedRun.start(program, ['parcels'], [point], { seen });
        assert.equal(await run.nextStop(), undefined);
        const found = (await textsOf(point)).map(Number);
        hits.push(found);
        const falsePasses = [1, 2, 3].filter((index) => !found.includes(index));
        if (each === condition)
          assert.deepEqual(
            falsePasses.map((index) => reads.has(index + 1)),
            falsePasses.map(() => readsMemory),
            each,
          );
        await run.close();
      }
      assert.ok(hits[0].length > 0, condition);
      assert.deepEqual(hits[1], hits[0], condition);
    }
  });

  it('in --if, at the first hit and at all of them', async () => {
    for (const condition of ['p.Weight == 0.3', 'p.State == Paid', 'p.IsHeavy()']) {
      const indexes = CONDITIONS[condition] ?? [3];
      const args = ['--style', 'v', '--if', condition, ...at('parcel', 'parcels', 'i')];
      assert.deepEqual(await spew(args), { stdout: `${indexes[0]}\n`, stderr: '', status: 0 });
      assert.equal((await spew(['--hits', '0', ...args])).stdout, `${indexes.join('\n')}\n`);
    }
  });

  it('for each of the goroutines that arrive at once', async () => {
    const args = ['--style', 'v', '--hits', '0', '--if', 'round+1 == 30'];
    const { stdout } = await spew([...args, ...at('worker', 'crowd', 'worker')]);
    assert.deepEqual(stdout.trim().split('\n').sort(), ['1', '2', '3', '4', '5', '6']);
  });

  it('if it depends on a secret, which no message shows', async () => {
    const where = ['--set', 'redact=secret', '--style', 'v', ...at('parcel', 'parcels', 'i')];
    assert.equal(
      (await spew(['--if', 'strings.HasPrefix(p.Secret, "h")', ...where])).stdout,
      '0\n',
    );
    const { stderr } = await spew(['--if', 'func() bool { panic(p.Secret) }()', ...where]);
    assert.match(stderr, /The condition cannot be tested/);
    assert.doesNotMatch(stderr, /hunter/);
  });

  it('or says why it has none', async () => {
    const where = at('parcel', 'parcels', 'i');
    await fails(1, /tested: it panics: .*nil pointer/, ['--if', 'p.Err.Error() == ""', ...where]);
    const point = { ...program.at('parcel'), expressions: 'i', condition: 'nope(i)' };
    run = await RecordedRun.start(program, ['parcels'], [point]);
    assert.equal(await run.nextStop(), undefined);
    assert.deepEqual(run.untested, ['there is no nope here']);
  });

  it('and a point may stop where it is true', async () => {
    for (const condition of ['p.IsHeavy()', 'p.State == Paid && i > 1', 'i == 3']) {
      const point = { ...program.at('parcel'), expressions: 'i', condition, stops: true };
      run = await RecordedRun.start(program, ['parcels'], [point]);
      const stop = await run.nextStop();
      assert.deepEqual([stop.line, stop.reason], [point.line, 'breakpoint']);
      assert.deepEqual(await textsOf(point), ['3']);
      await run.request('continue', { threadId: stop.threadId });
      assert.equal(await run.nextStop(), undefined);
      await run.close();
    }
  });

  it('and is left to Delve if that cannot get it wrong', () => {
    const isDelves = (condition) => !!conditionForDelve({ ...program.at('parcel'), condition });
    const sure = [
      'i > 1000',
      'i%100 == 0 && p.Name != "a"',
      'len(parcels[i].Tags) > -1',
      '!(p.Err == nil)',
    ];
    const unsure = [
      'i+1 > 2',
      'p.Weight == 16777217',
      'i > threshold',
      'p.Err == errors.ErrUnsupported',
    ];
    assert.deepEqual([...sure, ...unsure].filter(isDelves), sure);
  });
});
