import { it } from 'node:test';
import { delveFor386 } from '../../scripts/lib/tools.mjs';
import { build, workspace } from '../support/go';
import { assertGoroutinesWith } from '../support/goroutines';
import { assertForeseen } from '../support/resumed-cases';
import { assertSituations } from '../support/situations';

const toolchain = { env: { GOARCH: '386', CGO_ENABLED: '0' } };

it('reads the goroutines of a 32-bit program', () =>
  assertGoroutinesWith('narrow-goroutines', { toolchain, dlv: delveFor386() }));

it('reads a 32-bit program', (t) => {
  const binary = build(workspace('narrow'), 'situations', { toolchain });
  return assertSituations(t, binary, { dlv: delveFor386() });
});

it('foresees the steps of a 32-bit program', async (t) => {
  const debugging = () => ({ dlv: delveFor386() });
  await assertForeseen(t, {
    name: 'narrow-traces',
    version: 23,
    written: /./,
    toolchain,
    debugging,
  });
});
