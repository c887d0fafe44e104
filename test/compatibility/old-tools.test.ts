import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { goWithBucketMaps, oldDelve } from '../../scripts/lib/tools.mjs';
import { commandIn } from '../support/cli';
import { assertHeld } from '../support/contents';
import { Debuggee } from '../support/debuggee';
import { failingTests } from '../support/failing-tests';
import { Stepper } from '../support/frames';
import { build, workspace } from '../support/go';
import { stoppedWithOracle } from '../support/oracle';
import { pointsProgram, RecordedRun, textsOf } from '../support/points';
import { randomTypesSource } from '../support/random-types';
import { assertSituations } from '../support/situations';

const folder = workspace('old-tools', { 'conformance/generated.go': randomTypesSource(60, 1) });
const how = { flags: ['-modfile=old.mod', '-gcflags=all=-N -l'], toolchain: goWithBucketMaps() };
const spewVariants = (run) => run.variants.filter(({ Name }) => /^spew( methods)?$/.test(Name));

describe('a Go whose maps are buckets', () => {
  const run = stoppedWithOracle(() => build(folder, 'conformance', how));

  it('prints every value as go-spew does', async () => {
    assert.match(await run.debuggee.text('runtime.buildVersion'), /go1\.(19|23)/);
    await run.compare(() => true, spewVariants(run));
  });

  it("finds the contents of values, but for a closure's, of which it records nothing", async (t) => {
    const debuggee = await Debuggee.start(build(folder, 'contents', how));
    t.after(() => debuggee.close());
    await assertHeld(debuggee, (name) => name !== 'Closure');
  });
});

describe('that Go, with a Delve that has no readMemory', () => {
  const dlv = oldDelve();
  const run = stoppedWithOracle(() => build(folder, 'conformance', how), { dlv });
  const { spew } = commandIn(folder);

  it('records the hits of goroutines that arrive at once, though it does not count them', async (t) => {
    const program = pointsProgram('old-points', how.toolchain);
    const point = {
      ...program.at('worker'),
      expressions: 'worker*100 + round',
      condition: 'round < 10',
    };
    const recorded = await RecordedRun.start(program, ['crowd'], [point], { dlv });
    t.after(() => recorded.close());
    assert.equal(await recorded.nextStop(), undefined);
    assert.equal(new Set(await textsOf(point)).size, 60);
  });

  it('prints values as go-spew does', async () => {
    assert.ok(!run.debuggee.state.capabilities.supportsReadMemoryRequest);
    // This route is slow, so a sample has to do.
    await run.compare(
      ({ Name }, index) => index % 3 === 0 && !/MiB|every rune/.test(Name),
      spewVariants(run),
    );
  });

  it('reads generic locals, captured variables and a panic', (t) =>
    assertSituations(t, build(folder, 'situations', how), { dlv }));

  it('shows values beside the code', async (t) => {
    const debuggee = await Debuggee.start(build(folder, 'scopes', how), { dlv });
    t.after(() => debuggee.close());
    await debuggee.continue();
    const frame = await new Stepper(debuggee).stepTo('moved');
    for (const options of [{ isDraft: true }, {}])
      assert.match((await frame.inline(options)).join('\n'), /id \+= 5 \| id: 6[^]*err: "outer"/);
  });

  it(
    'stops where a test fails',
    failingTests('old-failing', how.toolchain, ['--dlv', dlv]).assertInternals,
  );

  it('serves the command line', async () => {
    const { stdout, status } = await spew([
      '--dlv',
      dlv,
      build(folder, 'exits', how),
      'greeting[:5]',
    ]);
    assert.deepEqual([stdout, status], ['(string) (len=5) "hello"\n', 0]);
  });
});
