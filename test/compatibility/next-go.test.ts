import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { nextGo } from '../../scripts/lib/tools.mjs';
import { assertHeld } from '../support/contents';
import { Debuggee } from '../support/debuggee';
import { build, workspace } from '../support/go';
import { checkAll, stoppedWithOracle } from '../support/oracle';
import { randomTypesSource } from '../support/random-types';
import { assertSituations } from '../support/situations';
import { assertSameWire, wireCases } from '../support/wire';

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

  it('finds the contents of values', async (t) => {
    const debuggee = await Debuggee.start(build(folder, 'contents', how));
    t.after(() => debuggee.close());
    await assertHeld(debuggee, () => true);
  });

  it('writes what its encoding/json writes', async () => {
    const cases = [...(await wireCases('next-wire', 30, how)).values()];
    await checkAll(
      cases.filter(({ Name }) => Name !== 'declined'),
      async ({ Name, Text, Error, document }) => assertSameWire(Name, Text, Error, document),
    );
  });

  it('reads generic locals, captured variables and a panic', (t) =>
    assertSituations(t, build(folder, 'situations', how)));
});
