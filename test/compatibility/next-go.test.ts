import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { nextGo } from '../../scripts/lib/tools.mjs';
import { build, workspace } from '../support/go';
import { stoppedWithOracle } from '../support/oracle';
import { randomTypesSource } from '../support/random-types';
import { assertSituations } from '../support/situations';

describe('the next release of Go', () => {
  const folder = workspace('next-go', { 'conformance/generated.go': randomTypesSource(60, 1) });
  const how = { toolchain: nextGo() };
  const run = stoppedWithOracle(() => build(folder, 'conformance', how));

  it('prints every value as go-spew does', async () => {
    assert.ok(
      (await run.debuggee.text('runtime.buildVersion')).includes(how.toolchain.env.GOTOOLCHAIN),
    );
    await run.compare(
      () => true,
      run.variants.filter(({ Name }) => /^spew( methods)?$/.test(Name)),
    );
  });

  it('reads generic locals, captured variables and a panic', (t) =>
    assertSituations(t, build(folder, 'situations', how)));
});
