import assert from 'node:assert/strict';
import { it } from 'node:test';
import { goWithBucketMaps, middleDelve } from '../../scripts/lib/tools.mjs';
import { assertEveryClick, assertLateEntries, CLICKS_LAUNCH } from '../support/clicks';
import { Debuggee } from '../support/debuggee';
import { build, sharedBuild, workspace } from '../support/go';

it('reads every clicked row under a Delve that gives no addresses', async (t) => {
  const binary = sharedBuild('rows');
  const debuggee = await Debuggee.start(binary, { launch: CLICKS_LAUNCH, dlv: middleDelve() });
  t.after(() => debuggee.close());
  assert.ok(!debuggee.state.capabilities.supportsDataBreakpoints);
  const { clicks, incomplete } = await assertEveryClick(debuggee, {
    givesAddresses: false,
    follows: false,
  });
  assert.ok(clicks > 400, `only ${clicks} rows`);
  assert.ok(incomplete.length <= 10, incomplete.join('\n'));
  await debuggee.continue();
  assert.equal(await debuggee.text('len(string(rs) + "!")'), '(int) 1204\n');
});

it('reads every clicked row of maps that are buckets', async (t) => {
  const how = { flags: ['-modfile=old.mod', '-gcflags=all=-N -l'], toolchain: goWithBucketMaps() };
  const binary = build(workspace('clicked-buckets'), 'rows', how);
  const debuggee = await Debuggee.start(binary, { launch: CLICKS_LAUNCH });
  t.after(() => debuggee.close());
  const { clicks } = await assertEveryClick(debuggee, { follows: false, only: /^order$/ });
  assert.ok(clicks > 100, `only ${clicks} rows`);
  await debuggee.continue();
  await assertLateEntries(debuggee);
});
